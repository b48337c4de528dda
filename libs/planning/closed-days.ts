import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { entryOf, figureOf } from '#documents/values.js';
import { sizeOf } from '#documents/vehicles.js';
import { isClosedOn } from '#rules/calendar.js';
import { totalOf } from '#solver/rounding.js';
import { isPooled } from './arranging/sources.js';
import { raisedToPromised } from './bookings/promised.js';
import { plannedDateOf } from './dates.js';
import { sizeLimitsOf } from './sizing/sizes.js';

/** The ids of the consumers that are closed on the day being planned. */
export function closedIn(problem: Problem): Set<string> {
  const date = plannedDateOf(problem);
  const closed = date === undefined ? [] : problem.fleet.consumers.filter((each) => isClosedOn(each, date));
  return new Set(closed.map(({ id }) => id));
}

/**
 * The problem without the consumers that are closed, or their pins and ranges, and with those on call pinned at 0.
 * Options that stand from day to day must not make it impossible, so its total and its vehicles are cut to what the
 * others can take.
 */
export function openProblemOf(given: Problem): Problem {
  const problem = withOwnTerms(given);
  const closed = closedIn(problem);
  const onCall = problem.fleet.consumers.filter((one) => one.onCall).map(({ id }) => [id, 0] as const);
  if (closed.size === 0 && onCall.length === 0) return problem;

  const { fleet, pinned, ranges, fleetSize = fleet.size } = problem;
  const ofOpen = <Value>(byId: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(byId).filter(([id]) => !closed.has(id)));
  const consumers = fleet.consumers.filter(({ id }) => !closed.has(id));
  const open: Problem = {
    ...problem,
    fleet: { ...fleet, consumers },
    pinned: { ...pinned, direct: ofOpen({ ...pinned?.direct, ...Object.fromEntries(onCall) }) },
    bookings: problem.bookings && ofOpen(problem.bookings),
    carried: problem.carried && ofOpen(problem.carried),
    ranges: typeof ranges === 'object' ? ofOpen(ranges) : ranges,
  };
  if (!isPooled(problem)) open.fleetSize = Math.min(fleetSize, sizeLimitsOf(open).most);
  if (consumers.length > 0) return { ...open, totalDemand: possibleTotalOf(open) };

  // The solver needs consumers, so they stay, with no demand and no vehicles.
  const direct = { ...open.pinned!.direct, ...Object.fromEntries([...closed].map((id) => [id, 0])) };
  return { ...open, fleet, pinned: { ...pinned, direct }, totalDemand: 0, ranges: undefined };
}

/** Its size follows its list of vehicles, and its ranges make room for its bookings. */
function withOwnTerms(problem: Problem): Problem {
  const { vehicles, fleetSize, ranges } = problem;
  return {
    ...problem,
    ...(vehicles && { fleetSize: fleetSize ?? sizeOf(vehicles) }),
    ...(typeof ranges === 'object' && { ranges: raisedToPromised(problem, ranges, ['max']) }),
  };
}

function possibleTotalOf({ fleet, ranges, totalDemand }: Problem): number | undefined {
  if (typeof ranges !== 'object' || totalDemand === undefined) return totalDemand;
  const most = Float64Array.from(fleet.consumers, ({ id }) => entryOf(ranges, id)?.max ?? totalDemand);
  return Math.min(totalDemand, totalOf(most));
}

/** The plan for `openProblemOf(problem)` as one for the whole fleet. */
export function withClosed(problem: Problem, plan: Plan): Plan {
  const closed = closedIn(problem);
  if (closed.size === 0) return plan;
  const noDemand = Object.fromEntries([...closed].map((id) => [id, { min: 0, max: 0 }]));
  return {
    ...plan,
    direct: Object.fromEntries(problem.fleet.consumers.map(({ id }) => [id, figureOf(plan.direct, id)])),
    ...(problem.totalDemand === undefined && { totalDemandEstimated: true }),
    ...(problem.ranges && { ranges: { ...plan.ranges, ...noDemand } }),
  };
}

/** Turns a vector over the consumers of `open` into one over those of `problem`. */
export function widening(open: Problem, problem: Problem): (vector: Float64Array) => Float64Array {
  const [some, all] = [open.fleet.consumers, problem.fleet.consumers];
  if (some.length === all.length) return (vector) => vector;
  return (vector) => {
    let next = 0;
    return Float64Array.from(all, (consumer) => (consumer === some[next] ? vector[next++] : 0));
  };
}
