import { shortfallOf } from '../allocate.js';
import type { UncertaintySet, Guarantee, Network, ShouldStop, Split } from '../model.js';
import { boundAboveMinimums, hasOnlyMinimums } from './above-minimums.js';
import { branchAndBound } from './branch-and-bound.js';
import { worstConcentratedDay } from './concentrated.js';
import { coveredDemandOf } from './covered-demand.js';
import { knapsackBound } from './knapsack-bound.js';
import { Effort } from './effort.js';
import { fitRequests } from './fit-requests.js';
import { type Box, cyclesOf, recourseOf } from './recourse.js';
import { worstByDynamicProgram } from './dynamic-program.js';
import { CLOSEST, type Need, WorstFound } from './worst-found.js';

/** The work after which branching settles for a narrow gap, and after which it ends. */
const WORK_WITH_RANGES = { settle: 3e6, limit: 4e7 };
const WORK_WITHOUT_RANGES = { settle: 2e5, limit: 2e6 };
/** Without ranges, branching improves on the knapsack bound only in a small fleet. */
const MOST_CONSUMERS_BRANCHED = 100;
/** Branching is quicker in a divisible fleet, unless the table is small. */
const MOST_TABLE_STEPS = { whole: 6e7, divisible: 2e6 };
/** In a large fleet, branching gains too little on a ceiling that is this close. */
const CLOSE_WITH_MINIMUMS = 0.02;

const VISITS_PER_CONSUMER_AT_START = 30;

/**
 * A ceiling on the split's shortfall that is never too low, and the worst requests found. The two meet
 * wherever that is affordable.
 */
export function worstCaseOf(
  network: Network,
  split: Split,
  demand: UncertaintySet,
  shouldStop: ShouldStop,
): Guarantee {
  return proveWorstCase(network, split, demand, shouldStop, CLOSEST).guarantee;
}

/** For a search that needs many proofs, each only so close, and counts their cost in visits to a consumer. */
export function proveWorstCase(
  network: Network,
  split: Split,
  demand: UncertaintySet,
  shouldStop: ShouldStop,
  need: Need,
): { guarantee: Guarantee; visits: number } {
  if (!network.whole && demand.ranges === undefined)
    return { guarantee: worstConcentratedDay(network, split, demand.total), visits: split.direct.length };

  const { found, visits } = search(network, split, coveredDemandOf(network, demand), shouldStop, need);
  const guarantee = {
    worstCase: Math.max(found.ceiling, found.reached),
    witness: found.witness,
    reached: found.reached,
  };
  return { guarantee: fittedTo(network, split, demand, guarantee), visits };
}

/** Rounding to whole requests may have moved the total or the ranges, and a witness must fit those given. */
export function fittedTo(
  network: Network,
  split: Split,
  demand: UncertaintySet,
  guarantee: Guarantee,
): Guarantee {
  const witness = fitRequests(guarantee.witness.slice(), boxOf(network, demand), demand.total);
  if (witness.every((request, consumer) => request === guarantee.witness[consumer])) return guarantee;
  const reached = shortfallOf(network, split, witness);
  return { worstCase: Math.max(guarantee.worstCase, reached), witness, reached };
}

/** Tries the cheapest proof first. */
function search(
  network: Network,
  split: Split,
  demand: UncertaintySet,
  shouldStop: ShouldStop,
  need: Need,
): { found: WorstFound; visits: number } {
  const { total, ranges } = demand;
  const box = boxOf(network, demand);
  const recourse = recourseOf(network, split);
  const found = new WorstFound(network, split, box, total, need);
  const visits = VISITS_PER_CONSUMER_AT_START * split.direct.length;

  // What holds without ranges holds within them.
  const concentrated = worstConcentratedDay(network, split, total);
  found.offer(concentrated.witness);
  if (network.whole) {
    const { ceiling, days } = knapsackBound(recourse, total, shouldStop);
    for (const day of days) found.offer(day);
    found.lowerCeiling(ceiling);
  } else found.lowerCeiling(concentrated.worstCase);
  const isBooked = ranges !== undefined && hasOnlyMinimums(box, total);
  if (isBooked) {
    const { ceiling, days } = boundAboveMinimums(network, split, box, total, shouldStop);
    for (const day of days) found.offer(day);
    found.lowerCeiling(ceiling);
  }
  const isLarge = network.weight.length > MOST_CONSUMERS_BRANCHED;
  const isClose = found.ceiling <= found.reached * (1 + CLOSE_WITH_MINIMUMS);
  if (found.isSettled || (isBooked && isLarge && isClose)) return { found, visits };

  const { settle, limit } =
    ranges === undefined || (isBooked && isLarge) ? WORK_WITHOUT_RANGES : WORK_WITH_RANGES;
  const effort = new Effort(Math.min(limit, need.mostVisits), shouldStop);
  // With divisible vehicles the worst day is a corner of the ranges, and whole figures have whole corners.
  const hasWholeWorstDay =
    network.whole ||
    (Number.isInteger(total) && [box.min, box.max].every((ends) => ends.every(Number.isInteger)));
  const mostSteps = network.whole ? MOST_TABLE_STEPS.whole : MOST_TABLE_STEPS.divisible;
  const worst = hasWholeWorstDay ? worstByDynamicProgram(recourse, box, total, effort, mostSteps) : undefined;
  if (worst !== undefined) {
    found.offer(worst);
    found.lowerCeiling(found.reached);
  } else if (ranges !== undefined || !isLarge) {
    branchAndBound({ recourse, cycles: cyclesOf(network), total, effort }, box, found, settle);
  }
  return { found, visits: visits + effort.spent };
}

export function boxOf(network: Network, { total, ranges }: UncertaintySet): Box {
  const size = network.weight.length;
  if (ranges === undefined) return { min: new Float64Array(size), max: new Float64Array(size).fill(total) };
  return { min: ranges.min, max: ranges.max.map((most) => Math.min(most, total)) };
}
