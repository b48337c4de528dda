import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import {
  DEFAULT_SIZING_SECONDS,
  type SizingPoint,
  type SizingRequest,
  type SizingResult,
} from '#documents/sizing.js';
import { totalOf } from '#solver/rounding.js';
import { openProblemOf } from '../closed-days.js';
import { outlookOf } from '../history/outlook.js';
import { finalPlan } from '../plan-problem.js';
import { checkSizing, withOptionsOf } from './check-sizing.js';
import { servedShareOf } from './served-share.js';
import { curveSizesOf, type SizeLimits, sizeLimitsOf } from './sizes.js';
import { SmallestSize } from './smallest-size.js';

const PLANS_FOR_A_TARGET = 6;
/** Most plans end well within their time limit, so each may have more than an even share of the whole. */
const OVERBOOKING = 2;
const CURVE_SHARE_BESIDE_A_TARGET = 0.6;

/** Plans the day for each size on the curve, and finds the smallest fleet that meets the target, if there is one. */
export async function sizeFleet(
  problem: Problem,
  request: SizingRequest,
  isCancelled: () => boolean = () => false,
): Promise<SizingResult> {
  const start = performance.now();
  checkSizing(problem, request);
  const sized = withOptionsOf(problem, request);
  const { target } = request;
  const open = openProblemOf(sized);
  const sizes = curveSizesOf(open, request);
  const seconds = sized.timeLimitSeconds ?? DEFAULT_SIZING_SECONDS;
  const timeLimitSeconds =
    seconds * Math.min(1, OVERBOOKING / (sizes.length + (target ? PLANS_FOR_A_TARGET : 0)));

  let stoppedEarly = false;
  const isPast = (share: number): boolean => {
    const isOver = isCancelled() || performance.now() > start + 1000 * seconds * share;
    stoppedEarly ||= isOver;
    return isOver;
  };
  const planFor = async (fleetSize: number): Promise<Plan> => {
    const plan = await finalPlan({ ...sized, fleetSize, timeLimitSeconds }, () => isPast(1));
    stoppedEarly ||= plan.stoppedEarly === true;
    return plan;
  };

  const outlook = outlookOf(sized);
  const pointOf = (plan: Plan): SizingPoint => {
    const { fleetSize, worstCase, lowerBound, expectedShortfall } = plan;
    const expected = outlook && {
      expectedShortfall,
      servedShare: servedShareOf(sized.fleet, plan, outlook.scenarios),
    };
    return { fleetSize, worstCase, lowerBound, ...expected };
  };

  const first = await planFor(sizes[0]);
  const curve = [pointOf(first)];
  for (const size of sizes.slice(1)) {
    if (isPast(target ? CURVE_SHARE_BESIDE_A_TARGET : 1)) break;
    curve.push(pointOf(await planFor(size)));
  }
  const result: SizingResult = { method: first.method, totalDemand: first.totalDemand, curve };

  if (target !== undefined) {
    const search = new SmallestSize(target, sized.fleet.units === 'whole');
    const limits = usefulSizesOf(
      open,
      Math.max(first.totalDemand, ...(outlook?.scenarios.requests.map(totalOf) ?? [])),
    );
    for (const point of curve) search.record(point);
    for (let size = search.next(limits); size !== undefined && !isPast(1); size = search.next(limits))
      search.record(pointOf(await planFor(size)));
    Object.assign(result, { target, smallest: search.best });
  }
  return stoppedEarly ? { ...result, stoppedEarly } : result;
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
