import type { Arrivals } from '#documents/backtest.js';
import type { Problem } from '#documents/problem.js';
import type { Network, Split, Supply } from '#solver/model.js';
import { fillInProportion } from '#solver/placing/fill-in-proportion.js';
import { checkProblem } from '../check-problem.js';
import { closedIn, openProblemOf } from '../closed-days.js';
import { historyWindow } from '../history-window.js';
import { toVector } from '../network-of.js';
import { finalSplit } from '../plan-problem.js';
import { playRecorded, recordedDayOf } from './recorded-day.js';

const TRIAL_DAYS = 28;
const STEPS = 10;

/**
 * The best that a spreadsheet does: `proportional`, with the same share of every consumer's vehicles held at
 * its depot. The share is the tenth that does best on the latest days, sent first come and with no loans.
 */
export async function fixedShareSplit(
  problem: Problem,
  network: Network,
  arrivals: Arrivals,
): Promise<Split> {
  const { fleet } = problem;
  checkProblem({ ...problem, method: 'proportional' });
  const { direct: claims } = await finalSplit({
    ...problem,
    fleet: { ...fleet, units: 'divisible' },
    method: 'proportional',
    pinned: undefined,
    ranges: undefined,
  });
  const depotClaims = new Float64Array(fleet.depots.length);
  claims.forEach((claim, consumer) => (depotClaims[network.depotOf[consumer]] += claim));
  const supply = supplyOf(problem);
  const trials = historyWindow(problem)
    .slice(-TRIAL_DAYS)
    .map((day) => recordedDayOf(fleet, day, arrivals));
  const tried = Array.from({ length: STEPS + 1 }, (_, held) => {
    const split = fillInProportion(network, supply, {
      direct: claims.map((claim) => claim * (STEPS - held)),
      reserve: depotClaims.map((claim) => claim * held),
    });
    const sender = { network, links: [] };
    return {
      split,
      shortfall: trials.reduce((sum, day) => sum + playRecorded(sender, split, day).shortfall, 0),
    };
  });
  return tried.reduce((best, other) => (other.shortfall < best.shortfall ? other : best)).split;
}

/** Over the whole fleet, with its closed consumers pinned at 0. */
function supplyOf(problem: Problem): Supply {
  const { consumers, depots, size } = problem.fleet;
  const { fleetSize = size, pinned } = openProblemOf(problem);
  const closed = closedIn(problem);
  const direct = toVector(consumers, pinned?.direct, NaN).map((pin, at) =>
    closed.has(consumers[at].id) ? 0 : pin,
  );
  return { fleetSize, pinned: { direct, reserve: toVector(depots, pinned?.reserve, NaN) } };
}
