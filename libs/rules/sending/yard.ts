import { Ladder } from './ladder.js';
import type { Tier } from './loads.js';
import { isAtLeast, leftOf } from '../tolerances.js';

/** The vehicles that may leave a depot, and what each is worth if it stays. */
export interface Offer {
  vehicles: number;
  price: number;
}

/** A depot's part in one decision. */
export interface Yard {
  tiers: Tier[];
  /** Vehicles for its consumers, its own or borrowed, by tier. */
  serving: Ladder;
  staying: Ladder;
  /** How many of its own go to its consumers before any loan. */
  used: number;
}

/** The depot at its best with no loans. */
export function yardOf(tiers: Tier[], { vehicles, price }: Offer, crumb: number): Yard {
  const serving = new Ladder(tiers, crumb);
  let left = vehicles;
  for (let next = serving.next; next && left > 0 && isAtLeast(next.value, price); next = serving.next) {
    serving.add(Math.min(left, next.vehicles));
    left = leftOf(left, next.vehicles, crumb);
  }
  const staying = new Ladder(vehicles > 0 ? [{ value: price, vehicles }] : [], crumb);
  if (left > 0) staying.add(left);
  return { tiers, serving, staying, used: vehicles - left };
}
