import { ACCUMULATED_ERROR } from '../tolerances.js';
import type { DepotNeeds } from './depot-needs.js';

/** Reserves tried on each side of the divisible one, times the fleet's consumers, before giving up. */
const MOST_WORK = 8_000_000;
const FEWEST_TRIES = 32;

export interface WholeNeed {
  reserve: number;
  /** The reserve and the direct vehicles together. */
  vehicles: number;
  /** No reserve needs fewer. Below `vehicles` only if the search gave up. */
  proved: number;
}

/**
 * The fewest whole vehicles that cover what a depot's consumers want. The unrounded need is convex in
 * the reserve and never above the rounded one, so the search walks out from its lowest point and stops
 * where it cannot win any more.
 */
export function wholeNeedOf(needs: DepotNeeds, depot: number): WholeNeed {
  const { wanted, reserveRate, perDirectRate } = needs;
  const [first, end] = [needs.firstSlot[depot], needs.firstSlot[depot + 1]];
  const most = needs.most[depot];
  let least = needs.least[depot];
  for (let slot = first; slot < end; slot++) {
    if (perDirectRate[slot] > 0 || reserveRate[slot] === 0) continue;
    least = Math.max(least, Math.min(most, Math.ceil(wanted[slot] / reserveRate[slot])));
  }

  const start = Math.max(least, Math.floor(needs.reserveFor(depot, needs.pivotOf(depot))));
  const best = { reserve: start, vehicles: Infinity, proved: Infinity };
  for (let step = -1; step <= 1; step += 2) {
    let triesLeft = Math.max(FEWEST_TRIES, MOST_WORK / wanted.length);
    for (let reserve = step < 0 ? start : start + 1; reserve >= least && reserve <= most; reserve += step) {
      let rounded = reserve;
      let unrounded = reserve;
      for (let slot = first; slot < end; slot++) {
        const uncovered = wanted[slot] - reserveRate[slot] * reserve;
        if (uncovered <= 0) continue;
        rounded += Math.ceil(uncovered * perDirectRate[slot]);
        unrounded += uncovered * perDirectRate[slot];
      }
      if (rounded < best.vehicles) {
        best.reserve = reserve;
        best.vehicles = rounded;
      }
      const hope = Math.ceil(unrounded * (1 - ACCUMULATED_ERROR));
      if (hope >= best.vehicles) break;
      if (--triesLeft > 0) continue;
      best.proved = Math.min(best.proved, hope);
      break;
    }
  }
  best.proved = Math.min(best.proved, best.vehicles);
  return best;
}
