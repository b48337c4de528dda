import { totalOf } from '../rounding.js';
import type { DepotDays } from './depot-days.js';

/** The next point is `next`·T(x) + `last`·x + `anchor`·x₀, where T is one plain step. */
export interface Blend {
  next: number;
  last: number;
  anchor: number;
}

/** How far the price of a vehicle is expected to move, beside the prices of a single day. */
export const FLEET_PRICE_SCALE = 0.2;
/** How far a reserve is expected to move, beside all its depot's direct vehicles together. */
const RESERVE_SCALE = 0.3;

/**
 * One depot's part of the scenario program as a saddle point, with demand counted in direct vehicles:
 *
 *     min over y, R, z   max over 0 ≤ π ≤ γp, λ ≥ 0   of
 *     μ(Σy + R) + the mean over the days of  Σ π·(x/p − y − z·q/p) + λ·(Σz − R)
 *
 * Step sizes follow Pock and Chambolle's diagonal rule, scaled by how much each member's demand varies.
 */
export class DepotSaddle {
  /** After a step: y and R, and λ by day, within their limits. */
  readonly vehicles: Float64Array;
  readonly dayPrice: Float64Array;
  /** How far each of y and R is expected to move. */
  readonly scale: Float64Array;
  private readonly efficiency: Float64Array;
  private readonly worth: Float64Array;
  private readonly priceScale: Float64Array;
  private readonly wanted: Float64Array;
  /** The point and its anchor: z and π by cell, then λ by day, then y and R. */
  private readonly point: Float64Array;
  private readonly anchor: Float64Array;
  /** For y and R: the mean of π or λ at the point, and the extrapolated value that the prices answer. */
  private readonly earning: Float64Array;
  private readonly ahead: Float64Array;
  private readonly sentStep: Float64Array;
  private readonly priceStep: Float64Array;
  private readonly totalScale: number;

  constructor(
    readonly days: DepotDays,
    start: Float64Array,
    leastScale: number,
    usualWorth: number,
  ) {
    const { directRate, reserveRate, weight, requests, probability } = days;
    const size = weight.length;
    this.efficiency = reserveRate.map((rate, member) => rate / directRate[member]);
    this.worth = weight.map((value, member) => value * directRate[member]);
    this.priceScale = this.worth.map((worth) => Math.min(1, worth / usualWorth));
    this.wanted = new Float64Array(requests.length);
    this.scale = new Float64Array(size + 1);
    for (let member = 0; member < size; member++) {
      let [mean, square] = [0, 0];
      for (let day = 0, cell = member; day < probability.length; day++, cell += size) {
        const wanted = (this.wanted[cell] = requests[cell] / directRate[member]);
        mean += probability[day] * wanted;
        square += probability[day] * wanted * wanted;
      }
      this.scale[member] = Math.sqrt(Math.max(0, square - 0.99 * mean * mean)) + leastScale;
    }
    this.scale[size] = RESERVE_SCALE * (totalOf(this.scale) + leastScale);
    this.totalScale = totalOf(this.scale);
    this.vehicles = start;
    this.dayPrice = new Float64Array(probability.length);
    this.point = new Float64Array(2 * requests.length + probability.length + size + 1);
    this.point.set(start, this.point.length - start.length);
    this.anchor = this.point.slice();
    [this.earning, this.ahead, this.sentStep, this.priceStep] = [0, 1, 2, 3].map(
      () => new Float64Array(size + 1),
    );
  }

  /**
   * One step at the fleet's `price`. `balance` is how many units of price match one of scale.
   * Returns the extrapolated number of vehicles that the depot uses.
   */
  step(price: number, balance: number, blend: Blend): number {
    const { point, anchor, scale, priceScale, efficiency, earning, ahead, vehicles } = this;
    const { least, most } = this.days;
    const size = efficiency.length;
    let used = 0;
    for (let at = 0, slot = point.length - size - 1; at <= size; at++, slot++) {
      const stride = scale[at] / (balance * ((at < size ? priceScale[at] : 1) + FLEET_PRICE_SCALE));
      vehicles[at] = Math.max(least[at], Math.min(most[at], point[slot] + stride * (earning[at] - price)));
      used += ahead[at] = 2 * vehicles[at] - point[slot];
      point[slot] = blend.next * vehicles[at] + blend.last * point[slot] + blend.anchor * anchor[slot];
      if (at === size) break;
      this.sentStep[at] = scale[at] / (balance * (efficiency[at] * priceScale[at] + 1));
      this.priceStep[at] = (balance * priceScale[at]) / (scale[at] * (1 + efficiency[at]));
    }
    this.stepDays(balance, blend);
    return used;
  }

  /** Moves the anchor to the point, and adds the squares of how far vehicles and prices have moved. */
  reanchor(moved: { vehicles: number; prices: number }): void {
    const { point, anchor, scale, priceScale, efficiency } = this;
    const { probability } = this.days;
    const size = efficiency.length;
    const squared = (slot: number): number => (point[slot] - anchor[slot]) ** 2;
    for (let day = 0, slot = 0; day < probability.length; day++) {
      let [vehicles, prices] = [0, this.totalScale * squared(2 * this.wanted.length + day)];
      for (let member = 0; member < size; member++, slot += 2) {
        vehicles += (squared(slot) * (efficiency[member] * priceScale[member] + 1)) / scale[member];
        prices += (squared(slot + 1) * scale[member] * (1 + efficiency[member])) / priceScale[member];
      }
      moved.vehicles += probability[day] * vehicles;
      moved.prices += probability[day] * prices;
    }
    for (let at = 0; at <= size; at++) moved.vehicles += squared(point.length - size - 1 + at) / scale[at];
    anchor.set(point);
  }

  private stepDays(balance: number, { next, last, anchor: pull }: Blend): void {
    const { point, anchor, wanted, efficiency, worth, earning, ahead, sentStep, priceStep, dayPrice } = this;
    const { probability } = this.days;
    const size = efficiency.length;
    earning.fill(0);
    for (let day = 0, cell = 0; day < probability.length; day++) {
      const daySlot = 2 * wanted.length + day;
      const price = point[daySlot];
      const chance = probability[day];
      let overdrawn = -ahead[size];
      for (let member = 0; member < size; member++, cell++) {
        const sent = point[2 * cell];
        const value = point[2 * cell + 1];
        const nextSent = positive(sent + sentStep[member] * (efficiency[member] * value - price));
        const sentAhead = 2 * nextSent - sent;
        const raised =
          value + priceStep[member] * (wanted[cell] - ahead[member] - efficiency[member] * sentAhead);
        const nextValue = positive(raised) - positive(raised - worth[member]);
        const blended = next * nextValue + last * value + pull * anchor[2 * cell + 1];
        point[2 * cell] = next * nextSent + last * sent + pull * anchor[2 * cell];
        point[2 * cell + 1] = blended;
        earning[member] += chance * blended;
        overdrawn += sentAhead;
      }
      dayPrice[day] = positive(price + (balance / this.totalScale) * overdrawn);
      point[daySlot] = next * dayPrice[day] + last * price + pull * anchor[daySlot];
      earning[size] += chance * point[daySlot];
    }
  }
}

/** max(0, value) without a branch, which the processor would often mispredict. */
function positive(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
