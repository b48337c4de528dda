import { minus, plus, roundDown, totalOf } from '#rules/tolerances.js';
import { shortfallOf } from '#solver/allocate.js';
import { concentratedBound } from '#solver/minimax/minimax.js';
import { createNetwork, type Network, type Split } from '#solver/model.js';
import { isFree } from '#solver/placing/supply.js';
import { boundWithinRanges } from '#solver/robust/robust-minimax.js';
import { isPooled } from '../arranging/sources.js';
import type { Outcome, Task } from '../task.js';
import { gameOf, secondsOfWork } from './minimax-search.js';
const MOST_SECONDS_FOR_A_BOUND = 0.25;
/** With ranges that only bookings set, a larger fleet is not searched for a bound. */
const MOST_CONSUMERS_SEARCHED = 50;

/**
 * No plan with as many vehicles has a lower worst case, even if any of them could go anywhere. The bound from
 * concentrated days does not hold within ranges, so those need a search of their own.
 */
export async function lowerBoundOf(given: Task, { split }: Outcome, witness: Float64Array): Promise<number> {
  const fleetSize = isPooled(given.problem)
    ? plus(totalOf(split.direct), totalOf(split.reserve))
    : given.supply.fleetSize;
  const task = isPooled(given.problem) ? relaxed(given, split, fleetSize) : given;
  const { network, supply, demand, problem, shouldStop } = task;
  if (!demand.ranges) return concentratedBound(network, supply, demand.total, shouldStop);
  const seconds = Math.min(MOST_SECONDS_FOR_A_BOUND, secondsOfWork(task));
  if (problem.ranges) return boundWithinRanges(gameOf(task), seconds);

  // Any day holds the bookings, and whatever is not booked may fall on one consumer.
  const rounded = network.whole ? roundDown : (figure: number): number => figure;
  const unbooked = rounded(minus(demand.total, totalOf(demand.ranges.min)));
  const everything = { direct: witness.map(() => 0), reserve: Float64Array.of(fleetSize) };
  const isSearched = unbooked > 0 && network.weight.length <= MOST_CONSUMERS_SEARCHED;
  return Math.max(
    shortfallOf(withForesight(network), everything, witness.map(rounded)),
    isSearched
      ? await boundWithinRanges(gameOf(task), seconds)
      : concentratedBound(network, supply, unbooked, shouldStop),
  );
}

/** With the pins and the room that the plan really had. */
function relaxed(task: Task, { direct, reserve }: Split, fleetSize: number): Task {
  const { network, supply } = task;
  const kept = (pins: Float64Array, placed: Float64Array): Float64Array =>
    pins.map((pin, at) => (isFree(pin) ? NaN : placed[at]));
  return {
    ...task,
    network: { ...network, capacity: network.capacity.map((room, at) => Math.max(room, reserve[at])) },
    supply: {
      fleetSize,
      pinned: { direct: kept(supply.pinned.direct, direct), reserve: kept(supply.pinned.reserve, reserve) },
    },
  };
}

/** Knowing the requests in the morning is like one reserve that reaches every consumer at the direct rate. */
function withForesight(network: Network): Network {
  return createNetwork({
    ...network,
    reserveRate: network.directRate,
    depotOf: network.depotOf.map(() => 0),
    capacity: Float64Array.of(Infinity),
  });
}
