import type { Network, ShouldStop, Supply } from '../model.js';
import { drain } from '../numeric/drain.js';
import { fillInProportion } from '../placing/fill-in-proportion.js';
import { depotDaysOf } from './depot-days.js';
import { divisibleSearch, type Estimate, type Tolerance } from './divisible-search.js';
import { expectedShortfallOf, meanShortfallOf } from './mean-shortfall.js';
import { usualWorthOf } from './primal-dual.js';
import type { Scenarios } from './scenarios.js';
import { wholeSearch } from './whole-search.js';

const DIVISIBLE_TOLERANCE: Tolerance = { share: 1e-4, amount: 0 };
/** A split that is about to be rounded need not be exact. The amount is in what a usual vehicle can save. */
const TOLERANCE_BEFORE_ROUNDING: Tolerance = { share: 0.01, amount: 0.05 };
const STRETCHES = [1.25, 1.5, 2, 3, 5];

/**
 * The split with the least mean shortfall over the scenarios, keeping pins and capacities. With whole
 * vehicles it is the best that local search finds, and the lower bound is that of divisible ones.
 */
export function* bestOnScenarios(
  network: Network,
  supply: Supply,
  scenarios: Scenarios,
  shouldStop: ShouldStop,
): Generator<Estimate, Estimate> {
  let best = yield* search(network, supply, scenarios, shouldStop);
  // Many splits of an ample fleet serve every scenario. Prefer one that would serve larger days too.
  for (const stretch of best.upperBound === 0 ? STRETCHES : []) {
    if (shouldStop()) break;
    const requests = scenarios.requests.map((day) => day.map((request) => request * stretch));
    const { split, upperBound } = drain(search(network, supply, { ...scenarios, requests }, shouldStop));
    if (expectedShortfallOf(network, scenarios, split) === 0) best = { ...best, split };
    if (upperBound > 0) break;
  }
  return best;
}

function* search(
  network: Network,
  supply: Supply,
  scenarios: Scenarios,
  shouldStop: ShouldStop,
): Generator<Estimate, Estimate> {
  const depots = depotDaysOf(network, supply, scenarios);
  if (!network.whole) return yield* divisibleSearch(network, supply, depots, DIVISIBLE_TOLERANCE, shouldStop);

  const divisible = { ...network, whole: false };
  const { share, amount } = TOLERANCE_BEFORE_ROUNDING;
  const relaxed = drain(
    divisibleSearch(divisible, supply, depots, { share, amount: amount * usualWorthOf(network) }, shouldStop),
  );
  const split = fillInProportion(network, supply, relaxed.split);
  let best = { split, upperBound: meanShortfallOf(network, depots, split), lowerBound: relaxed.lowerBound };
  yield best;
  if (shouldStop()) return best;
  for (const better of wholeSearch(depots, split, shouldStop)) {
    if (better.upperBound >= best.upperBound) continue;
    best = { ...best, ...better };
    yield best;
  }
  return best;
}
