import { throwIfAny, type InputIssue } from '#documents/input-error.js';
import type { Problem } from '#documents/problem.js';
import type { SizingRequest } from '#documents/sizing.js';
import { FEASIBILITY_TOLERANCE } from '#solver/tolerances.js';
import { isPooled } from '../arranging/sources.js';
import { fractionIssues } from '../check-pins.js';
import { checkProblem } from '../check-problem.js';
import { openProblemOf } from '../closed-days.js';
import { canForecast } from '../history/records.js';
import { sizeLimitsOf } from './sizes.js';

/** Throws an InputError for whatever would keep the fleet from being sized. Solves nothing. */
export function checkSizing(problem: Problem, request: SizingRequest): void {
  const sized = withOptionsOf(problem, request);
  const open = openProblemOf(sized);
  const { least } = sizeLimitsOf(open);
  const fleetSize = sized.fleet.units === 'whole' ? Math.ceil(least) : least;
  checkProblem(isPooled(sized) ? sized : { ...sized, fleetSize });
  throwIfAny([
    ...curveIssues(request),
    ...costIssues(sized, request),
    ...overIssues(request),
    ...sizeIssues(open, request),
    ...targetIssues(sized, request),
  ]);
}

/** The request's planning options override the problem's. Left to `auto`, a worst-case target is minimax's job. */
export function withOptionsOf(problem: Problem, request: SizingRequest): Problem {
  const {
    sizes: _sizes,
    from: _from,
    to: _to,
    points: _points,
    over: _over,
    vehicleCost: _cost,
    target,
    ...options
  } = request;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged: Problem = { ...problem, ...Object.fromEntries(given) };
  const isForMinimax =
    target?.worstCase !== undefined &&
    (target.expectedShortfall ?? target.servedShare) === undefined &&
    (merged.hedge ?? request.vehicleCost) === undefined;
  return isForMinimax && (merged.method ?? 'auto') === 'auto' ? { ...merged, method: 'minimax' } : merged;
}

function curveIssues({ sizes, from, to, points }: SizingRequest): InputIssue[] {
  if (sizes !== undefined && (from ?? to ?? points) !== undefined) {
    const message = 'The curve is also given by from, to or points.';
    return [{ field: 'sizes', value: sizes, message, remedy: 'Give it one way or the other.' }];
  }
  if (from === undefined || to === undefined || from <= to) return [];
  return [{ field: 'to', value: to, message: `Below from, which is ${from}.`, remedy: 'Swap the two.' }];
}

function costIssues(problem: Problem, { vehicleCost: value }: SizingRequest): InputIssue[] {
  if (value === undefined || (problem.fleet.costUnit && canForecast(problem))) return [];
  const [message, remedy] = problem.fleet.costUnit
    ? ['There is no earlier demand to weigh it against.', 'Add history, or give consumers a usualDemand.']
    : [
        'It can be weighed against the shortfall only if that is money.',
        "Set the fleet's costUnit, and give its weights in it.",
      ];
  return [{ field: 'vehicleCost', value, message, remedy }];
}

function overIssues({ over, totalDemand, ranges }: SizingRequest): InputIssue[] {
  const ofOneDay = Object.entries({ totalDemand, ranges: ranges === 'history' ? undefined : ranges });
  const [message, remedy] = ['Each of the dates in `over` has its own.', 'Leave it out.'];
  return ofOneDay.flatMap(([field, value]) =>
    over && value !== undefined ? { field, value, message, remedy } : [],
  );
}

function sizeIssues(problem: Problem, { sizes = [], from, to }: SizingRequest): InputIssue[] {
  const { least, most } = sizeLimitsOf(problem);
  const rounding = problem.fleet.units === 'whole' ? 0 : FEASIBILITY_TOLERANCE * least;
  const given = [
    { field: 'from', value: from },
    { field: 'to', value: to },
    ...sizes.map((value, index) => ({ field: `sizes[${index}]`, value })),
  ];
  return given.flatMap(({ field, value }) => {
    if (value === undefined) return [];
    if (value < least - rounding)
      return [
        { field, value, message: 'Fewer vehicles than are pinned.', remedy: `Give at least ${least}.` },
      ];
    if (value > most + rounding)
      return [
        {
          field,
          value,
          message: 'More vehicles than the pins and capacities can place.',
          remedy: `Give at most ${most}.`,
        },
      ];
    return fractionIssues(problem, field, value);
  });
}

function targetIssues(problem: Problem, { target }: SizingRequest): InputIssue[] {
  if (target === undefined) return [];
  if (Object.values(target).every((value) => value === undefined)) {
    const remedy = 'Give servedShare, worstCase or expectedShortfall.';
    return [{ field: 'target', value: target, message: 'Empty.', remedy }];
  }
  const forecasts = (['expectedShortfall', 'servedShare'] as const).filter(
    (name) => target[name] !== undefined,
  );
  if (forecasts.length === 0 || canForecast(problem)) return [];
  return forecasts.map((name) => ({
    field: `target.${name}`,
    value: target[name],
    message: 'There is no earlier demand to expect it from.',
    remedy: 'Add history, give consumers a usualDemand, or aim for a worstCase.',
  }));
}
