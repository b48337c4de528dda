// One depot's part of the scenario program as a saddle point, with the recourse in its dual form
// (worst-case/recourse.ts) and the fleet size priced at μ:
//
//     min over y, R   max over λ ≥ 0   of   μ(Σy + R) + the mean over the days of
//                                           Σ min(γp, λ·p/q)·max(0, x/p − y) − λR
//
// It is convex in each y and concave in each λ, and piecewise linear in both. So a proximal step in one of them
// is exact after one pass over the requests that direct vehicles leave short. Nothing is kept for a request.
import { positive, totalOf } from '../rounding.js';
import type { DepotDays } from './depot-days.js';
import type { RankedRequests } from './ranked-requests.js';

/** The next point is `next`·T(x) + `last`·x + `anchor`·x₀, where T is one plain step. */
export interface Blend {
  next: number;
  last: number;
  anchor: number;
}

/** What every step size is multiplied by. */
export interface Pace {
  vehicles: number;
  prices: number;
}

/** How far the price of a vehicle is expected to move, beside the prices of a single day. */
export const FLEET_PRICE_SCALE = 0.3;
/** A member and a day's price act on each other only on this share of days, or so. */
const SHARE_OF_DAYS_SHORT = 0.6;
/** A day's price moves what a direct vehicle saves by no more than its worth. In usual moves, that is this many. */
const MOST_COUPLING = 4;

/** Step sizes follow Pock and Chambolle's diagonal rule, scaled by how much each member's demand varies. */
export class DepotSaddle {
  /** After a step: y and R, and λ by day, within their limits. */
  readonly vehicles: Float64Array;
  readonly dayPrice: Float64Array;
  /** How far y and R are expected to move, in all. */
  readonly totalScale: number;
  /** By member: γp, and p/q or 0 if the reserve cannot serve it. */
  private readonly worth: Float64Array;
  private readonly perDirect: Float64Array;
  private readonly stride: Float64Array;
  private readonly priceStride: number;
  /** The point and its anchor: λ by day, then y and R. */
  private readonly point: Float64Array;
  private readonly anchor: Float64Array;
  /** The extrapolated y and R, which the prices answer. */
  private readonly ahead: Float64Array;

  constructor(
    readonly days: DepotDays,
    private readonly ranked: RankedRequests,
    start: Float64Array,
    leastScale: number,
    usualWorth: number,
  ) {
    const { directRate, reserveRate, weight, probability } = days;
    const size = weight.length;
    this.worth = weight.map((value, member) => value * directRate[member]);
    this.perDirect = reserveRate.map((rate, member) => (rate > 0 ? directRate[member] / rate : 0));

    const scale = new Float64Array(size + 1);
    const coupling = new Float64Array(size + 1).fill(1);
    for (let member = 0; member < size; member++) {
      scale[member] = this.spreadOf(member) + leastScale;
      coupling[member] =
        SHARE_OF_DAYS_SHORT *
        Math.min(this.perDirect[member], (MOST_COUPLING * this.worth[member]) / usualWorth);
    }
    scale[size] = totalOf(scale) + leastScale;
    this.totalScale = totalOf(scale);
    this.stride = scale.map((each, at) => each / (coupling[at] + FLEET_PRICE_SCALE));
    this.priceStride = 1 / totalOf(scale.map((each, at) => each * coupling[at]));

    this.vehicles = start;
    this.dayPrice = new Float64Array(probability.length);
    this.point = new Float64Array(probability.length + size + 1);
    this.point.set(start, probability.length);
    this.anchor = this.point.slice();
    this.ahead = new Float64Array(size + 1);
  }

  /** One step at the fleet's `price`. Returns the extrapolated number of vehicles that the depot uses. */
  step(price: number, pace: Pace, { next, last, anchor: pull }: Blend): number {
    const { point, anchor, vehicles, dayPrice, ahead } = this;
    this.stepVehicles(price, pace.vehicles);
    let used = 0;
    for (let at = 0, slot = dayPrice.length; at < vehicles.length; at++, slot++) {
      used += ahead[at] = 2 * vehicles[at] - point[slot];
      point[slot] = next * vehicles[at] + last * point[slot] + pull * anchor[slot];
    }
    this.stepPrices(pace.prices * this.priceStride);
    for (let day = 0; day < dayPrice.length; day++) {
      dayPrice[day] = positive(dayPrice[day]);
      point[day] = next * dayPrice[day] + last * point[day] + pull * anchor[day];
    }
    return used;
  }

  /** Moves the anchor to the point, and adds the squares of how far vehicles and prices have moved. */
  reanchor(moved: Pace): void {
    const { point, anchor, stride, priceStride } = this;
    const { probability } = this.days;
    for (let slot = 0; slot < point.length; slot++) {
      const squared = (point[slot] - anchor[slot]) ** 2;
      if (slot < probability.length) moved.prices += (probability[slot] * squared) / priceStride;
      else moved.vehicles += squared / stride[slot - probability.length];
    }
    anchor.set(point);
  }

  /** Going down a member's requests, each one that is still above y pulls y up, but not past itself. */
  private stepVehicles(price: number, pace: number): void {
    const { point, stride, worth, perDirect, vehicles, dayPrice } = this;
    const { least, most, probability } = this.days;
    const { first, wanted, day } = this.ranked;
    const [size, count] = [worth.length, probability.length];
    let earning = 0;
    for (let each = 0; each < count; each++) {
      earning += probability[each] * point[each];
      dayPrice[each] = positive(point[each]);
    }
    for (let member = 0; member < size; member++) {
      const step = pace * stride[member];
      const mostPull = step * worth[member];
      const perPrice = step * perDirect[member];
      const discounted = perPrice > 0 ? mostPull : 0;
      let direct = point[count + member] - step * price;
      const end = direct + mostPull > least[member] ? first[member + 1] : 0;
      for (let slot = first[member]; slot < end && direct < wanted[slot]; slot++) {
        direct += probability[day[slot]] * (mostPull - positive(discounted - perPrice * dayPrice[day[slot]]));
        if (direct > wanted[slot]) direct = wanted[slot];
      }
      vehicles[member] = Math.max(least[member], Math.min(most[member], direct));
    }
    const reserve = point[count + size] + pace * stride[size] * (earning - price);
    vehicles[size] = Math.max(least[size], Math.min(most[size], reserve));
  }

  /** Going down the values γq, each member that is short pulls the day's price up, but not past its own value. */
  private stepPrices(step: number): void {
    const { point, worth, perDirect, ahead, dayPrice } = this;
    const { byValue } = this.days;
    const { first, wanted, day } = this.ranked;
    const fall = step * ahead[worth.length];
    for (let each = 0; each < dayPrice.length; each++) dayPrice[each] = point[each] - fall;
    for (let rank = 0; rank < byValue.length; rank++) {
      const member = byValue[rank];
      const direct = ahead[member];
      const perNeed = step * perDirect[member];
      const value = worth[member] / perDirect[member];
      for (let slot = first[member], end = first[member + 1]; slot < end && wanted[slot] > direct; slot++) {
        const pull = perNeed * (wanted[slot] - direct);
        dayPrice[day[slot]] += pull - positive(pull - positive(value - dayPrice[day[slot]]));
      }
    }
  }

  /** The standard deviation of its demand in direct vehicles, or a tenth of the mean if that is steady. */
  private spreadOf(member: number): number {
    const { first, wanted, day } = this.ranked;
    const { probability } = this.days;
    let mean = 0;
    let square = 0;
    for (let slot = first[member]; slot < first[member + 1]; slot++) {
      mean += probability[day[slot]] * wanted[slot];
      square += probability[day[slot]] * wanted[slot] * wanted[slot];
    }
    return Math.sqrt(Math.max(0, square - 0.99 * mean * mean));
  }
}
