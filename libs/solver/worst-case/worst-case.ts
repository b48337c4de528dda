import { shortfallOf } from '../allocate.js';
import type { Demand, Guarantee, Network, ShouldStop, Split } from '../model.js';
import { branchAndBound } from './branch-and-bound.js';
import { worstConcentratedDay } from './concentrated.js';
import { coveredDemandOf } from './covered-demand.js';
import { decoyBound } from './decoy-bound.js';
import { Effort } from './effort.js';
import { fitRequests } from './fit-requests.js';
import { type Box, cyclesOf, exposureOf } from './loads.js';
import { worstByTable } from './table.js';
import { WorstFound } from './worst-found.js';

/** The work after which branching settles for a narrow gap, and after which it ends. */
const WORK_WITH_RANGES = { settle: 3e6, limit: 4e7 };
const WORK_WITHOUT_RANGES = { settle: 2e5, limit: 2e6 };
/** Without ranges, branching improves on the decoy bound only in a small fleet. */
const MOST_CONSUMERS_BRANCHED = 100;

/**
 * A ceiling on the split's shortfall that is never too low, and the worst requests found. The two meet
 * wherever that is affordable. A caller that needs them only within a relative `tolerance` saves time.
 */
export function worstCaseOf(
  network: Network,
  split: Split,
  demand: Demand,
  shouldStop: ShouldStop,
  tolerance: number = 0,
): Guarantee {
  if (!network.whole && demand.ranges === undefined)
    return worstConcentratedDay(network, split, demand.total);

  const found = search(network, split, coveredDemandOf(network, demand), shouldStop, tolerance);
  // Rounding to whole requests may have moved the total or the ranges, and a witness fits those given.
  const witness = fitRequests(found.witness.slice(), boxOf(network, demand), demand.total);
  const moved = witness.some((request, consumer) => request !== found.witness[consumer]);
  const reached = moved ? shortfallOf(network, split, witness) : found.reached;
  return { worstCase: Math.max(found.ceiling, found.reached, reached), witness, reached };
}

/** Tries the cheapest proof first. */
function search(
  network: Network,
  split: Split,
  demand: Demand,
  shouldStop: ShouldStop,
  tolerance: number,
): WorstFound {
  const { total, ranges } = demand;
  const box = boxOf(network, demand);
  const exposure = exposureOf(network, split);
  const found = new WorstFound(network, split, box, total, tolerance);

  // What holds without ranges holds within them.
  const concentrated = worstConcentratedDay(network, split, total);
  found.offer(concentrated.witness);
  if (network.whole) {
    const { ceiling, days } = decoyBound(exposure, total, shouldStop);
    for (const day of days) found.offer(day);
    found.lowerCeiling(ceiling);
  } else found.lowerCeiling(concentrated.worstCase);
  if (found.isSettled) return found;

  const worst = network.whole ? worstByTable(exposure, box, total, shouldStop) : undefined;
  if (worst !== undefined) {
    found.offer(worst);
    found.lowerCeiling(found.reached);
  } else if (ranges !== undefined || network.weight.length <= MOST_CONSUMERS_BRANCHED) {
    const { settle, limit } = ranges === undefined ? WORK_WITHOUT_RANGES : WORK_WITH_RANGES;
    const effort = new Effort(limit, shouldStop);
    branchAndBound({ exposure, cycles: cyclesOf(network), total, effort }, box, found, settle);
  }
  return found;
}

function boxOf(network: Network, { total, ranges }: Demand): Box {
  const size = network.weight.length;
  if (ranges === undefined) return { min: new Float64Array(size), max: new Float64Array(size).fill(total) };
  return { min: ranges.min, max: ranges.max.map((most) => Math.min(most, total)) };
}
