import type { InputIssue } from '#documents/input-error.js';
import type { Problem } from '#documents/problem.js';
import { entryOf, figureOf, sumOf, type Figures } from '#documents/values.js';
import { FEASIBILITY_TOLERANCE } from '#solver/tolerances.js';
import { isPooled } from './arranging/sources.js';

export function pinIssues(problem: Problem): InputIssue[] {
  if (problem.pinned === undefined) return [];
  const { fleet } = problem;
  const { direct = {}, reserve = {} } = problem.pinned;
  const issues = [
    ...unknownIdIssues('pinned.direct', direct, fleet.consumers, 'consumer'),
    ...unknownIdIssues('pinned.reserve', reserve, fleet.depots, 'depot'),
    ...Object.entries({ direct, reserve }).flatMap(([kind, pins]) =>
      Object.entries(pins).flatMap(([id, pin]) => fractionIssues(problem, `pinned.${kind}.${id}`, pin)),
    ),
    ...capacityIssues(problem, reserve),
  ];
  return issues.length > 0 ? issues : fitIssues(problem, direct, reserve);
}

export function unknownIdIssues(
  field: string,
  byId: Record<string, unknown>,
  items: readonly { id: string }[],
  kind: 'consumer' | 'depot',
): InputIssue[] {
  const known = new Set(items.map(({ id }) => id));
  return Object.keys(byId)
    .filter((id) => !known.has(id))
    .map((id) => ({
      field: `${field}.${id}`,
      value: byId[id],
      message: `The fleet has no such ${kind}.`,
      remedy: 'Remove it, or check its spelling.',
    }));
}

export function fractionIssues(
  { fleet }: Pick<Problem, 'fleet'>,
  field: string,
  value: number | undefined,
): InputIssue[] {
  if (fleet.units !== 'whole' || value === undefined || Number.isInteger(value)) return [];
  const remedy = `Round it, or set the fleet's units to "divisible".`;
  return [{ field, value, message: 'Not a whole number of vehicles.', remedy }];
}

export function onCallIssues({ fleet }: Problem, field: string, direct: Figures | undefined): InputIssue[] {
  const [message, remedy] = [
    'This consumer is on call, and gets no direct vehicles.',
    'Hold them at its depot.',
  ];
  return fleet.consumers
    .filter(({ id, onCall }) => onCall && figureOf(direct, id) > 0)
    .map(({ id }) => ({ field: `${field}.${id}`, value: direct![id], message, remedy }));
}

function capacityIssues({ fleet }: Problem, reserve: Figures): InputIssue[] {
  return fleet.depots.flatMap(({ id, capacity = Infinity }) => {
    const value = entryOf(reserve, id) ?? 0;
    if (value <= capacity) return [];
    const remedy = `Pin at most ${capacity}, or raise the depot's capacity.`;
    return [{ field: `pinned.reserve.${id}`, value, message: 'More than the depot can hold.', remedy }];
  });
}

function fitIssues(problem: Problem, direct: Figures, reserve: Figures): InputIssue[] {
  const { fleet, fleetSize = fleet.size } = problem;
  const value = sumOf(direct) + sumOf(reserve);
  const rounding = fleet.units === 'whole' ? 0 : FEASIBILITY_TOLERANCE * fleetSize;
  if (value > fleetSize + rounding) {
    const message = `The pins add up to more than the fleet of ${fleetSize}.`;
    return [{ field: 'pinned', value, message, remedy: 'Pin fewer vehicles, or raise fleetSize.' }];
  }
  if (Object.keys(direct).length < fleet.consumers.length || isPooled(problem)) return [];

  const room = fleet.depots
    .filter(({ id }) => entryOf(reserve, id) === undefined)
    .reduce((sum, { capacity = Infinity }) => sum + capacity, 0);
  if (value + room >= fleetSize - rounding) return [];
  const limit = room > 0 ? `the capacity of the unpinned depots is ${room}` : 'no depot can take more';
  const message = `Every consumer is pinned and ${limit}, so part of the fleet of ${fleetSize} has nowhere to go.`;
  const remedy = `Pin more vehicles, remove a pin, or set fleetSize to ${value + room}.`;
  return [{ field: 'pinned', value, message, remedy }];
}
