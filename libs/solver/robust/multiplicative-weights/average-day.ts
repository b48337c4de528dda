// A split's worst case is at least its mean shortfall over any days in the uncertainty set, and each day's
// shortfall is at least its dual value at any prices λ (worst-case/recourse.ts). A split places no more than the
// fleet Y, so adding μ·(Σy + ΣR − Y) for a multiplier μ ≥ 0 cannot raise that. So no split does better than
//
//     −μY + Σ_depots min_R (μ − mean λ)·R + Σ_consumers min_y [ μy + mean of min(γ, λ/q)·max(0, x − py) ]
//
// Each x is an end of its range, so a consumer's least is at y = 0, min/p or max/p. The bound is concave in μ.
import { isFree, pinnedSplit, spareOf } from '../../placing/supply.js';
import type { Box } from '../../worst-case/recourse.js';
import type { Game } from '../game.js';

const NARROWINGS = 24;

/** Weighted sums over possible days, each at its own reserve prices. */
export class AverageDay {
  weight: number = 0;
  /** By depot. */
  readonly price: Float64Array;
  /** By consumer: the cost of a unit of need, over the days on which it asks for its least, and its most. */
  readonly costAtMin: Float64Array;
  readonly costAtMax: Float64Array;

  constructor(
    private readonly game: Game,
    private readonly box: Box,
  ) {
    this.price = new Float64Array(game.network.capacity.length);
    this.costAtMin = new Float64Array(box.min.length);
    this.costAtMax = new Float64Array(box.min.length);
  }

  /** The Lagrangian bound, at the best multiplier that a ternary search finds. */
  lowerBound(): number {
    const { network, supply } = this.game;
    const free = spareOf(supply, pinnedSplit(supply));
    const boundAt = (multiplier: number): number =>
      this.price.reduce((sum, _, depot) => sum + this.leastAt(depot, multiplier), -multiplier * free);
    let low = 0;
    let high = network.directRate.reduce(
      (top, rate, each) => Math.max(top, rate * (this.costAtMin[each] + this.costAtMax[each])),
      0,
    );
    for (let narrowing = 0; narrowing < NARROWINGS; narrowing++) {
      const [left, right] = [0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high];
      if (boundAt(left) < boundAt(right)) low = left;
      else high = right;
    }
    return boundAt(low) / this.weight;
  }

  /** The least that shortfall and the cost of vehicles can come to at one depot. */
  private leastAt(depot: number, multiplier: number): number {
    const { network, supply } = this.game;
    const [price, pin] = [this.price[depot], supply.pinned.reserve[depot]];
    if (!isFree(pin)) return this.leastDirect(depot, multiplier, 1) - price * pin;
    if (price <= multiplier) return this.leastDirect(depot, multiplier, 1);
    // A reserve that saves more than its cost would grow to its capacity, unless some days' prices are taken as 0.
    const whenFull = this.leastDirect(depot, multiplier, 1) - (price - multiplier) * network.capacity[depot];
    return Math.max(whenFull, this.leastDirect(depot, multiplier, multiplier / price));
  }

  private leastDirect(depot: number, multiplier: number, share: number): number {
    const { network, supply } = this.game;
    let least = 0;
    for (let slot = network.firstMember[depot]; slot < network.firstMember[depot + 1]; slot++) {
      const each = network.members[slot];
      const [min, max, rate] = [this.box.min[each], this.box.max[each], network.directRate[each]];
      const shortfallAt = (cover: number): number =>
        share *
        (this.costAtMin[each] * Math.max(0, min - cover) + this.costAtMax[each] * Math.max(0, max - cover));
      const pin = supply.pinned.direct[each];
      least += isFree(pin)
        ? Math.min(shortfallAt(0), shortfallAt(min) + (multiplier * min) / rate, (multiplier * max) / rate)
        : shortfallAt(pin * rate);
    }
    return least;
  }
}
