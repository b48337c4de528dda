import type { Problem } from '#documents/problem.js';
import { LIMITS } from '#documents/limits.js';
import { DEFAULT_SIZING_POINTS, type SizingRequest } from '#documents/sizing.js';
import { entryOf, sumOf } from '#documents/values.js';

export interface SizeLimits {
  least: number;
  most: number;
}

/** The fleet sizes that the pins and capacities allow. */
export function sizeLimitsOf({ fleet, pinned }: Problem): SizeLimits {
  const { direct = {}, reserve = {} } = pinned ?? {};
  const least = sumOf(direct) + sumOf(reserve);
  if (Object.keys(direct).length < fleet.consumers.length) return { least, most: LIMITS.vehicles };
  const room = fleet.depots
    .filter(({ id }) => entryOf(reserve, id) === undefined)
    .reduce((sum, { capacity = Infinity }) => sum + capacity, 0);
  return { least, most: Math.min(LIMITS.vehicles, least + room) };
}

/** The sizes on the curve, rising and without repeats. */
export function curveSizesOf(problem: Problem, request: SizingRequest): number[] {
  return [...new Set(request.sizes ?? evenSizes(problem, request))].sort((first, second) => first - second);
}

function evenSizes(problem: Problem, { from, to, points = DEFAULT_SIZING_POINTS }: SizingRequest): number[] {
  const { fleet } = problem;
  const { least, most } = sizeLimitsOf(problem);
  const rounded = (size: number): number =>
    fleet.units === 'whole' ? Math.round(size) : Number(size.toPrecision(12));
  const allowed = (size: number): number => Math.max(least, Math.min(most, rounded(size)));
  const present = (problem.fleetSize ?? fleet.size) || fleet.consumers.length;
  const first = from ?? allowed(Math.min(present, to ?? Infinity) / 2);
  const last = to ?? allowed(2 * Math.max(present, first));
  const inner = Array.from({ length: points - 2 }, (_, index) =>
    allowed(first + ((last - first) * (index + 1)) / (points - 1)),
  );
  return [first, ...inner, last];
}
