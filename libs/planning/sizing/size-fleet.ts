import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { secondsFor, type SizingPoint, type SizingRequest, type SizingResult } from '#documents/sizing.js';
import { defined } from '#rules/figures.js';
import { totalOf } from '#solver/rounding.js';
import { isPooled } from '../arranging/sources.js';
import { openProblemOf } from '../closed-days.js';
import { finalPlan } from '../plan-problem.js';
import type { Played } from '../play/sender.js';
import { checkSizing, withOptionsOf } from './check-sizing.js';
import { byKindOf, stockFor } from './stock-for.js';
import { oneDayTrial, recordedTrial } from './trials.js';
import { curveSizesOf, type SizeLimits, sizeLimitsOf } from './sizes.js';
import { SmallestSize } from './smallest-size.js';

const PLANS_FOR_A_TARGET = 6;
/** Most plans end well within their time limit, so each may have more than an even share of the whole. */
const OVERBOOKING = 2;
const CURVE_SHARE_BESIDE_A_TARGET = 0.6;
/** The cheapest divisible fleet is found to this share of the curve. */
const FINEST_STEPS = 200;

/** Tries each size on the curve, and finds the smallest fleet that meets the target, and the cheapest. */
export async function sizeFleet(
  problem: Problem,
  request: SizingRequest,
  isCancelled: () => boolean = () => false,
): Promise<SizingResult> {
  const start = performance.now();
  checkSizing(problem, request);
  const sized = withOptionsOf(problem, request);
  const { target, over, vehicleCost } = request;
  const open = openProblemOf(sized);
  const sizes = curveSizesOf(open, request);
  const seconds = secondsFor({ over, timeLimitSeconds: sized.timeLimitSeconds });
  const timeLimitSeconds =
    seconds * Math.min(1, OVERBOOKING / (sizes.length + (target ? PLANS_FOR_A_TARGET : 0)));

  let stoppedEarly = false;
  const isPast = (share: number): boolean => {
    const isOver = isCancelled() || performance.now() > start + 1000 * seconds * share;
    stoppedEarly ||= isOver;
    return isOver;
  };
  const isOutOfTime = (): boolean => isPast(1);
  const trial = over ? recordedTrial(sized, over, isOutOfTime) : oneDayTrial(sized, isOutOfTime);
  const points = new Map<number, SizingPoint>();
  let first: Plan | undefined;
  const pointAt = async (size: number): Promise<SizingPoint> => {
    if (points.has(size)) return points.get(size)!;
    const vehicles = stockFor(trial.task, size);
    const plan = await finalPlan(
      { ...trial.problem, fleetSize: size, vehicles, timeLimitSeconds },
      isOutOfTime,
    );
    first ??= plan;
    stoppedEarly ||= plan.stoppedEarly === true;
    const { fleetSize, worstCase, lowerBound } = plan;
    const point = { fleetSize, worstCase, lowerBound, ...byKindOf(sized.fleet, vehicles) };
    const played = await trial.play(vehicles, plan);
    return points
      .set(size, { ...point, ...(played && figuresOf(played, sized, size * (vehicleCost ?? 0))) })
      .get(size)!;
  };

  const curve = [await pointAt(sizes[0])];
  for (const size of sizes.slice(1)) {
    if (isPast(target || vehicleCost !== undefined ? CURVE_SHARE_BESIDE_A_TARGET : 1)) break;
    curve.push(await pointAt(size));
  }
  const result: SizingResult = defined({
    method: first!.method,
    totalDemand: first!.totalDemand,
    curve,
    over: trial.over,
  });
  const largestDay = Math.max(
    first!.totalDemand,
    ...(trial.task.expected?.scenarios.requests.map(totalOf) ?? []),
  );
  const limits = usefulSizesOf(open, largestDay);
  if (target !== undefined) {
    const search = new SmallestSize(target, sized.fleet.units === 'whole');
    for (const point of curve) search.record(point);
    for (let size = search.next(limits); size !== undefined && !isPast(1); size = search.next(limits))
      search.record(await pointAt(size));
    Object.assign(result, { target, smallest: search.best });
  }
  if (vehicleCost !== undefined) {
    const step = sized.fleet.units === 'whole' ? 1 : (sizes.at(-1) || 1) / FINEST_STEPS;
    for (
      let size = nearCheapest(points, limits, step);
      size !== undefined && !isPast(1);
      size = nearCheapest(points, limits, step)
    )
      await pointAt(size);
    result.cheapest = cheapestOf(points);
  }
  return stoppedEarly ? { ...result, stoppedEarly } : result;
}

function figuresOf(
  played: Played & { demand: number },
  problem: Problem,
  owning: number,
): Partial<SizingPoint> {
  const { shortfall, unmet, cost, demand } = played;
  const { costUnit } = problem.fleet;
  return {
    expectedShortfall: shortfall,
    servedShare: demand > 0 ? 1 - unmet / demand : 1,
    ...((cost > 0 || isPooled(problem) || costUnit) && { meanCost: cost }),
    ...(costUnit && { totalCost: shortfall + cost + owning }),
  };
}

function cheapestOf(points: Map<number, SizingPoint>): SizingPoint {
  return [...points.values()].sort(
    (one, other) => one.totalCost! - other.totalCost! || one.fleetSize - other.fleetSize,
  )[0];
}

/** The size to try next, or none once both neighbours of the cheapest are known. The total is taken to be convex. */
function nearCheapest(
  points: Map<number, SizingPoint>,
  { least, most }: SizeLimits,
  step: number,
): number | undefined {
  const best = [...points].find(([, point]) => point === cheapestOf(points))![0];
  const below = Math.max(least - step, ...[...points.keys()].filter((size) => size < best));
  const above = Math.min(most + step, 2 * (best + step), ...[...points.keys()].filter((size) => size > best));
  const gap = above - best > best - below ? above - best : below - best;
  const next = best + step * Math.trunc(gap / step / 2);
  return next === best ? undefined : Number(next.toPrecision(12));
}

/** Once every consumer could get the whole total by either route, ten times over, more vehicles change nothing. */
function usefulSizesOf(problem: Problem, total: number): SizeLimits {
  const { least, most } = sizeLimitsOf(problem);
  const ample = problem.fleet.consumers.reduce(
    (sum, { directRate, reserveRate }) => sum + Math.ceil(total / (reserveRate || directRate)),
    0,
  );
  return { least, most: Math.min(most, least + 10 * ample) };
}
