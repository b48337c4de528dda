import { knownKind } from '#documents/fleet-faults.js';
import { formatFigure } from '#documents/format-figure.js';
import { InputError, throwIfAny, type InputIssue } from '#documents/input-error.js';
import type { Problem } from '#documents/problem.js';
import { entryOf, figureOf, sumOf, type Figures } from '#documents/values.js';
import { sizeOf, type Placement } from '#documents/vehicles.js';
import { asSent } from '#rules/faults.js';
import { sumById } from '#rules/figures.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { describePlacements } from '#rules/plan/placements.js';
import { stockOf } from '#rules/plan/stock.js';
import { differs, exceeds, minus } from '#rules/tolerances.js';
import { FEASIBILITY_TOLERANCE } from '#solver/tolerances.js';
import { placeAsGiven, type ManualSplit } from './arranging/place-as-given.js';
import { isPooled } from './arranging/sources.js';
import { fractionIssues, onCallIssues, unknownIdIssues } from './check-pins.js';
import { checkProblem } from './check-problem.js';
import { closedIn, openProblemOf } from './closed-days.js';
import { plannedDateOf } from './dates.js';

const KINDS = ['direct', 'reserve'] as const;

/** Throws an InputError for whatever keeps a hand-made split from being a plan. Solves nothing. */
export function checkManualPlan(problem: Problem, manual: ManualSplit): void {
  checkProblem({ ...problem, method: 'minimax', hedge: undefined });
  throwIfAny(byKindIssues(problem, manual));
  const [{ direct = {} }, reserve] = [manual, reserveOf(manual)];
  const split = { direct, reserve };
  throwIfAny([...closedIssues(problem, direct), ...onCallIssues(problem, 'direct', direct)]);
  const open = openProblemOf(problem);
  throwIfAny([
    ...unknownIdIssues('direct', direct, problem.fleet.consumers, 'consumer'),
    ...unknownIdIssues('reserve', reserve, problem.fleet.depots, 'depot'),
    ...KINDS.flatMap((kind) =>
      Object.entries(split[kind]).flatMap(([id, value]) => countIssues(problem, `${kind}.${id}`, value)),
    ),
    ...overCapacityIssues(problem, reserve),
    ...unkeptPinIssues(open, split),
  ]);
  throwIfAny(sumIssues(open, sumOf(direct) + sumOf(reserve)));
  manualPlacements(problem, manual);
}

/** Which vehicles a hand-made split takes, in a fleet where that matters. Any beyond the fleet's own are hired. */
export function manualPlacements(problem: Problem, manual: ManualSplit): Placement[] | undefined {
  if (!isPooled(problem)) return undefined;
  const { fleet } = problem;
  const stock = stockOf(fleet, problem);
  const wanted = { direct: manual.direct ?? {}, reserve: reserveOf(manual) };
  const placements = placeAsGiven(
    fleet,
    stock,
    manual,
    exceeds(sumOf(wanted.direct) + sumOf(wanted.reserve), sizeOf(stock)),
  );
  const placed = describePlacements(fleet, [], placements);
  throwIfAny(
    KINDS.flatMap((side) =>
      Object.entries(wanted[side])
        .filter(([id, vehicles]) => exceeds(vehicles, placed[side][id]))
        .map(([id, value]) => ({
          field: `${side}.${id}`,
          value,
          message: `With the rest of this plan, only ${formatFigure(placed[side][id])} of the right kind can get there.`,
          remedy:
            'Give it fewer. A vehicle leaves its depot only along lendsTo, and serves only the kinds that it stands in for.',
        })),
    ),
  );
  const idle = minus(sizeOf(stock), countOf(placements.filter(({ hirer }) => hirer === undefined)));
  if (idle === 0) return placements;
  const message = `${formatFigure(idle)} of the fleet's own vehicles cannot go to any of these places.`;
  throw new InputError({ field: 'reserve', message, remedy: 'Hold them where they stand.' });
}

function reserveOf({ reserve = {}, reserveByKind = {} }: ManualSplit): Figures {
  return {
    ...reserve,
    ...Object.fromEntries(Object.entries(reserveByKind).map(([id, held]) => [id, sumOf(held)])),
  };
}

function byKindIssues(problem: Problem, { reserve, reserveByKind = {} }: ManualSplit): InputIssue[] {
  return [
    ...unknownIdIssues('reserveByKind', reserveByKind, problem.fleet.depots, 'depot'),
    ...Object.entries(reserveByKind).flatMap(([depot, held]) => {
      const [stated, sum] = [entryOf(reserve, depot), sumOf(held)];
      const message = `Its kinds in reserveByKind add up to ${sum}.`;
      return [
        ...Object.entries(held).flatMap(([kind, vehicles]) => [
          ...asSent(knownKind(problem.fleet, ['reserveByKind', depot, kind], kind)),
          ...countIssues(problem, `reserveByKind.${depot}.${kind}`, vehicles),
        ]),
        ...(differs(stated ?? sum, sum)
          ? [{ field: `reserve.${depot}`, value: stated, message, remedy: `Give ${sum}, or leave it out.` }]
          : []),
      ];
    }),
  ];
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

function overCapacityIssues(problem: Problem, reserve: Figures): InputIssue[] {
  const { fleet } = problem;
  const standing = sumById(stockOf(fleet, problem).map(({ depot = '', count = 1 }) => [depot, count]));
  return fleet.depots
    .filter(
      ({ id, capacity = Infinity }) => figureOf(reserve, id) > Math.max(capacity, figureOf(standing, id)),
    )
    .map(({ id, capacity }) => ({
      field: `reserve.${id}`,
      value: reserve[id],
      message: 'More than the depot can hold.',
      remedy: `Hold at most ${capacity} there, or raise the depot's capacity.`,
    }));
}

function unkeptPinIssues({ pinned }: Problem, split: Record<(typeof KINDS)[number], Figures>): InputIssue[] {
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
  if (placed > fleetSize && fleet.hire?.length) return [];
  const gap = Math.abs(placed - fleetSize);
  if (gap <= (fleet.units === 'whole' ? 0 : FEASIBILITY_TOLERANCE * fleetSize)) return [];
  const [value, by] = [placed, gap].map((figure) => Number(figure.toPrecision(12)));
  const message = `Direct and reserve vehicles must add up to the fleet of ${fleetSize}.`;
  const remedy = `Place ${by} ${placed < fleetSize ? 'more' : 'fewer'}, or set fleetSize to ${value}.`;
  return [{ field: 'direct', value, message, remedy }];
}
