import { isFree, pinnedSplit, spareOf } from '../../placing/supply.js';
import type { Box } from '../../worst-case/recourse.js';
import type { Game } from '../game.js';

const NARROWINGS = 24;

/** Weighted sums over possible days, each at its own reserve prices. No worst case is below a mean over days. */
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

  /** A rent on vehicles in place of the fleet size frees the depots from each other. Every rent gives a true bound. */
  lowerBound(): number {
    const { network, supply } = this.game;
    const free = spareOf(supply, pinnedSplit(supply));
    const boundAt = (rent: number): number =>
      this.price.reduce((sum, _, depot) => sum + this.leastAt(depot, rent), -rent * free);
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

  /** The least that shortfall and rent can come to at one depot. */
  private leastAt(depot: number, rent: number): number {
    const { network, supply } = this.game;
    const [price, pin] = [this.price[depot], supply.pinned.reserve[depot]];
    if (!isFree(pin)) return this.leastDirect(depot, rent, 1) - price * pin;
    if (price <= rent) return this.leastDirect(depot, rent, 1);
    // A reserve that saves more than its rent would grow to its capacity, unless some days' prices are taken as 0.
    const whenFull = this.leastDirect(depot, rent, 1) - (price - rent) * network.capacity[depot];
    return Math.max(whenFull, this.leastDirect(depot, rent, rent / price));
  }

  private leastDirect(depot: number, rent: number, share: number): number {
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
        ? Math.min(shortfallAt(0), shortfallAt(min) + (rent * min) / rate, (rent * max) / rate)
        : shortfallAt(pin * rate);
    }
    return least;
  }
}
