import { totalOf } from '../rounding.js';
import type { Network, ShouldStop, Split, Supply } from '../model.js';
import { fillInProportion } from '../placing/fill-in-proportion.js';
import { pinnedSplit, spareOf } from '../placing/supply.js';
import type { DepotDays } from './depot-days.js';
import { meanShortfallOf } from './mean-shortfall.js';
import { PrimalDual, usualWorthOf } from './primal-dual.js';

/** A split of the whole fleet, its mean shortfall, and a floor under that of every split. */
export interface Estimate {
  split: Split;
  lowerBound: number;
  upperBound: number;
}

/** A gap is small enough if it is within either: a share of the lower bound, or an amount of shortfall. */
export interface Tolerance {
  share: number;
  amount: number;
}

/** Work is counted in visits to a consumer on a day, so that the same input gives the same plan. */
const SETTLE = { work: 2e6, share: 0.005, shareOfFleetWorth: 1e-5 };
const GIVE_UP = { work: 1e8, steps: 2_000, mostSteps: 100_000 };
const STEPS_PER_CHECK = 10;
/** A restart is due once the gap has shrunk to this share, or this share of all steps has gone by. */
const RESTART = { gap: 0.3, steps: 0.36 };
/** After these first steps, a gap that stays above this share from one restart to the next has stalled. */
const STALL = { steps: 30, gap: 0.9 };

/**
 * The least mean shortfall with divisible vehicles, within `tolerance` if that comes cheaply,
 * and otherwise within 0.5%. Yields its bounds as they close.
 */
export function* divisibleSearch(
  network: Network,
  supply: Supply,
  depots: DepotDays[],
  tolerance: Tolerance,
  shouldStop: ShouldStop,
): Generator<Estimate, Estimate> {
  const judged = (claims: Split): Omit<Estimate, 'lowerBound'> => {
    const split = fillInProportion(network, supply, claims);
    return { split, upperBound: meanShortfallOf(network, depots, split) };
  };
  let best = { ...judged(claimsOfDemand(supply, depots)), lowerBound: 0 };
  if (spareOf(supply, pinnedSplit(supply)) === 0) return { ...best, lowerBound: best.upperBound };

  if (shouldStop()) return best;

  const method = new PrimalDual(network, supply.fleetSize, depots, best.split);
  const cells = depots.reduce((sum, { requests }) => sum + requests.length, 0);
  const mostSteps = Math.min(GIVE_UP.mostSteps, Math.max(GIVE_UP.steps, GIVE_UP.work / cells));
  // A share of a shortfall that is next to nothing would take very long to reach.
  const settled = { ...SETTLE, amount: SETTLE.shareOfFleetWorth * supply.fleetSize * usualWorthOf(network) };
  let gapAtRestart = best.upperBound;
  for (let steps = 0; steps < mostSteps;) {
    const gap = best.upperBound - best.lowerBound;
    const isWithin = ({ share, amount }: Tolerance): boolean =>
      gap <= Math.max(share * best.lowerBound, amount);
    if (isWithin(tolerance) || (steps * cells > SETTLE.work && isWithin(settled)) || shouldStop()) break;
    yield best;
    for (const end = steps + STEPS_PER_CHECK; steps < end && !shouldStop(); steps++) method.advance();

    const [next, { lowerBound }] = [judged(method.split), method];
    const { split, upperBound } = next.upperBound < best.upperBound ? next : best;
    best = {
      split,
      upperBound,
      lowerBound: Math.min(upperBound, lowerBound > best.lowerBound ? lowerBound : best.lowerBound),
    };
    const latestGap = next.upperBound - lowerBound;
    if (latestGap > RESTART.gap * gapAtRestart && method.stepsSinceRestart < RESTART.steps * steps) continue;
    method.restart();
    if (steps > STALL.steps && latestGap > STALL.gap * gapAtRestart) method.slowDown();
    gapAtRestart = latestGap;
  }
  return best;
}

/** A first guess: vehicles in proportion to mean demand, with a fifth of them held back. */
function claimsOfDemand(supply: Supply, depots: DepotDays[]): Split {
  const claims = pinnedSplit(supply);
  for (const days of depots) {
    const { requests, probability, directRate } = days;
    const size = directRate.length;
    const vehicles = new Float64Array(size + 1);
    for (let day = 0, cell = 0; day < probability.length; day++)
      for (let member = 0; member < size; member++)
        vehicles[member] += (probability[day] * requests[cell++]) / directRate[member];
    days.writeTo(claims, vehicles.with(size, totalOf(vehicles) / 4));
  }
  return claims;
}
