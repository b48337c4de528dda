import type { UncertaintySet, Guarantee, Network, ShouldStop, Split, Supply } from '../model.js';

/** The dispatcher picks a split, and then the day picks its requests. */
export interface Game {
  network: Network;
  supply: Supply;
  /** In a whole fleet, already rounded to the requests that a guarantee covers. */
  demand: UncertaintySet;
  shouldStop: ShouldStop;
  /** If given, the aim is the least mean shortfall on these days, and the worst case need only be within `limit`. */
  hedge?: Hedge;
}

export interface Hedge {
  days: Float64Array[];
  /** By day. They add up to 1. */
  chances: ArrayLike<number>;
  limit: number;
  /** A split within the limit. */
  safest: { split: Split; guarantee: Guarantee };
}

export function mostAskedOf({ demand: { total, ranges } }: Game, consumer: number): number {
  return Math.min(total, ranges?.max[consumer] ?? total);
}
