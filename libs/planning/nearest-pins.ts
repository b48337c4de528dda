import { formatFigure } from '#documents/format-figure.js';
import { throwIfAny, type InputIssue } from '#documents/input-error.js';
import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { figureOf, type Figures } from '#documents/values.js';
import { sizeOf } from '#documents/vehicles.js';
import { describePlacements } from '#rules/plan/placements.js';
import { stockOf } from '#rules/plan/stock.js';
import { differs, exceeds, totalOf } from '#rules/tolerances.js';
import { apportion } from '#solver/placing/apportion.js';
import { isFree } from '#solver/placing/supply.js';
import { placeAsGiven } from './arranging/place-as-given.js';
import { isPooled } from './arranging/sources.js';
import { closedIn } from './closed-days.js';
import { toFigures, toVector } from './network-of.js';

const SIDES = ['direct', 'reserve'] as const;
const MOST_NAMED = 5;

/** For a plan that nobody attends: pins that the day's vehicles can meet, in the proportions of those that were given. */
export function withNearestPins(problem: Problem): Problem {
  if (!problem.unattended || !problem.pinned) return problem;
  const { fleet, pinned } = problem;
  const size = sizeOf(stockOf(fleet, problem));
  const closed = closedIn(problem);
  const open = fleet.consumers.filter(({ id, onCall }) => !onCall && !closed.has(id));
  const whole = fleet.units === 'whole';
  const pins = {
    direct: toVector(open, pinned.direct, NaN),
    reserve: toVector(fleet.depots, pinned.reserve, NaN).map((pin, at) =>
      Math.min(pin, fleet.depots[at].capacity ?? Infinity),
    ),
  };
  const sumOfPins = (side: Float64Array): number => totalOf(side.map((pin) => pin || 0));
  const [direct, reserve] = SIDES.map((side) => sumOfPins(pins[side]));
  const room = fleet.depots.reduce(
    (sum, { capacity = Infinity }, at) => sum + (isFree(pins.reserve[at]) ? capacity : 0),
    0,
  );

  if (exceeds(direct + reserve, size)) {
    const shares = apportion(
      Float64Array.from([...pins.direct, ...pins.reserve], (pin) => pin || 0),
      size,
      whole,
    );
    pins.direct = pins.direct.map((pin, at) => (isFree(pin) ? NaN : shares[at]));
    pins.reserve = pins.reserve.map((pin, at) => (isFree(pin) ? NaN : shares[open.length + at]));
  } else if (!pins.direct.some(isFree) && exceeds(size, direct + reserve + room)) {
    const claims = direct > 0 ? pins.direct : pins.direct.map(() => 1);
    if (open.length > 0) pins.direct = apportion(claims, size - reserve - room, whole);
  }
  const figures = (items: { id: string }[], vector: Float64Array): Figures =>
    Object.fromEntries(Object.entries(toFigures(items, vector)).filter(([, pin]) => !isFree(pin)));
  return {
    ...problem,
    pinned: { direct: figures(open, pins.direct), reserve: figures(fleet.depots, pins.reserve) },
  };
}

/** The pins that a plan does not keep, as issues. A closed consumer's does not apply. */
export function brokenPinIssues(problem: Problem, plan: Pick<Plan, 'direct' | 'reserve'>): InputIssue[] {
  const closed = closedIn(problem);
  return SIDES.flatMap((side) =>
    Object.entries(problem.pinned?.[side] ?? {})
      .filter(([id, pin]) => differs(figureOf(plan[side], id), pin) && !(side === 'direct' && closed.has(id)))
      .map(([id, pin]) => ({
        field: `pinned.${side}.${id}`,
        value: pin,
        message: `"${id}" is pinned at ${formatFigure(pin)}, and the day's vehicles give it ${formatFigure(figureOf(plan[side], id))}.`,
        remedy: 'Change the pin, or remove it.',
      })),
  );
}

/** Pins that no vehicle of the right kind can reach. */
export function unmetPinIssues(open: Problem): InputIssue[] {
  if (!open.pinned || open.unattended || !isPooled(open)) return [];
  const { fleet, pinned } = open;
  const placed = placeAsGiven(fleet, stockOf(fleet, open), pinned);
  return brokenPinIssues(open, describePlacements(fleet, [], placed));
}

/** Says which pins an unattended plan came only near. Any other plan must keep them all. */
export function pinWarnings(problem: Problem, plan: Plan): string[] {
  const broken = brokenPinIssues(problem, plan);
  if (!problem.unattended) throwIfAny(broken);
  const more = broken.length - MOST_NAMED;
  const named = broken.slice(0, MOST_NAMED).map(({ message }) => message);
  return more > 0 ? [...named, `${more} more pins could not be kept.`] : named;
}
