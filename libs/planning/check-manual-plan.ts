import { throwIfAny, type InputIssue } from '#documents/input-error.js';
import type { Problem } from '#documents/problem.js';
import { figureOf, sumOf, type Figures } from '#documents/values.js';
import { FEASIBILITY_TOLERANCE } from '#solver/tolerances.js';
import { fractionIssues, unknownIdIssues } from './check-pins.js';
import { checkProblem } from './check-problem.js';
import { closedIn, openProblemOf } from './closed-days.js';
import { plannedDateOf } from './dates.js';

/** Vehicles by consumer id and by depot id. An id left out gets none. */
export interface ManualSplit {
  direct?: Figures;
  reserve?: Figures;
  reserveByKind?: Record<string, Figures>;
}

const KINDS = ['direct', 'reserve'] as const;

/** Throws an InputError for whatever keeps a hand-made split from being a plan. Solves nothing. */
export function checkManualPlan(problem: Problem, { direct = {}, reserve = {} }: ManualSplit): void {
  checkProblem({ ...problem, method: 'minimax', hedge: undefined });
  const split = { direct, reserve };
  throwIfAny(closedIssues(problem, direct));
  const open = openProblemOf(problem);
  throwIfAny([
    ...unknownIdIssues('direct', direct, problem.fleet.consumers, 'consumer'),
    ...unknownIdIssues('reserve', reserve, problem.fleet.depots, 'depot'),
    ...KINDS.flatMap((kind) =>
      Object.entries(split[kind]).flatMap(([id, value]) => countIssues(problem, `${kind}.${id}`, value)),
    ),
    ...overCapacityIssues(problem, reserve),
    ...brokenPinIssues(open, split),
  ]);
  throwIfAny(sumIssues(open, sumOf(direct) + sumOf(reserve)));
}

function closedIssues(problem: Problem, direct: Figures): InputIssue[] {
  return [...closedIn(problem)]
    .filter((id) => figureOf(direct, id) > 0)
    .map((id) => ({
      field: `direct.${id}`,
      value: direct[id],
      message: `This consumer is closed on ${plannedDateOf(problem)}.`,
      remedy: 'Give its vehicles to another consumer or a depot, or change its closed days.',
    }));
}

function countIssues(problem: Problem, field: string, value: number): InputIssue[] {
  if (value >= 0) return fractionIssues(problem, field, value);
  return [{ field, value, message: 'Not a number of vehicles.', remedy: 'Give 0 or more.' }];
}

function overCapacityIssues({ fleet }: Problem, reserve: Figures): InputIssue[] {
  return fleet.depots
    .filter(({ id, capacity = Infinity }) => figureOf(reserve, id) > capacity)
    .map(({ id, capacity }) => ({
      field: `reserve.${id}`,
      value: reserve[id],
      message: 'More than the depot can hold.',
      remedy: `Hold at most ${capacity} there, or raise the depot's capacity.`,
    }));
}

function brokenPinIssues({ pinned }: Problem, split: Record<(typeof KINDS)[number], Figures>): InputIssue[] {
  return KINDS.flatMap((kind) =>
    Object.entries(pinned?.[kind] ?? {})
      .filter(([id, pin]) => figureOf(split[kind], id) !== pin)
      .map(([id, pin]) => ({
        field: `${kind}.${id}`,
        value: figureOf(split[kind], id),
        message: `This number is pinned at ${pin}.`,
        remedy: `Give ${pin}, or remove the pin.`,
      })),
  );
}

function sumIssues({ fleet, fleetSize = fleet.size }: Problem, placed: number): InputIssue[] {
  const gap = Math.abs(placed - fleetSize);
  if (gap <= (fleet.units === 'whole' ? 0 : FEASIBILITY_TOLERANCE * fleetSize)) return [];
  const [value, by] = [placed, gap].map((figure) => Number(figure.toPrecision(12)));
  const message = `Direct and reserve vehicles must add up to the fleet of ${fleetSize}.`;
  const remedy = `Place ${by} ${placed < fleetSize ? 'more' : 'fewer'}, or set fleetSize to ${value}.`;
  return [{ field: 'direct', value, message, remedy }];
}
