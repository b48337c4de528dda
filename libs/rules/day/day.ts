import type { Allocation } from '#documents/allocation.js';
import type { Day as DayDocument } from '#documents/day.js';
import { figureOf, type Figures } from '#documents/values.js';
import { unlessEmpty } from '../figures.js';
import { assignmentsOf, lotsOf, NO_LOTS, type Lots } from '../ledgers/lots.js';
import { minus } from '../tolerances.js';
import { Tally } from './tally.js';

/** An allocation's figures that have an entry for every consumer, or for every depot. */
export const TALLIES = {
  sent: 'consumers',
  unmet: 'consumers',
  unusedReserve: 'depots',
  held: 'depots',
  waiting: 'consumers',
  delivered: 'consumers',
  trips: 'consumers',
} as const;
export type Tallied = keyof typeof TALLIES;
export const TALLIED = Object.keys(TALLIES) as Tallied[];

export type AllocationState = {
  [Field in keyof Allocation]: Field extends Tallied ? Tally : Allocation[Field];
};

/** A day in the form that the rules work on. A copy with a few figures changed shares the rest. */
export interface Day extends Omit<DayDocument, 'requests' | 'allocation' | 'lots' | 'assignments'> {
  requests: Tally | null;
  allocation: AllocationState | null;
  lots: Lots;
}

export function newDay(fleet: string, date: string): Day {
  return {
    fleet,
    date,
    status: 'unplanned',
    version: 0,
    forecast: null,
    plan: null,
    planOrigin: null,
    requests: null,
    allocation: null,
    breakdowns: [],
    morningFailure: null,
    lots: NO_LOTS,
  };
}

export function dayOf({ assignments, ...document }: DayDocument): Day {
  const { requests, allocation, lots } = document;
  return {
    ...document,
    requests: requests && new Tally(requests),
    allocation: allocation && stateOf(allocation),
    lots: lots ? lotsOf(lots) : NO_LOTS,
  };
}

const documents = new WeakMap<Day, DayDocument>();

/** The day as it is stored and served. The same day always gives the same object, which is then written out once. */
export function documentOf(day: Day): DayDocument {
  const known = documents.get(day);
  if (known) return known;
  const { lots, ...fields } = day;
  const list = [...lots.values()];
  const assignments = unlessEmpty(assignmentsOf(list));
  const document = {
    ...fields,
    requests: day.requests && day.requests.toFigures(),
    allocation: day.allocation && allocationOf(day.allocation),
    ...(assignments && { assignments }),
    ...(list.length > 0 && { lots: list }),
  };
  documents.set(day, document);
  return document;
}

export function stateOf(allocation: Allocation): AllocationState {
  const tallies: Partial<Record<Tallied, Tally>> = {};
  for (const field of TALLIED) if (allocation[field]) tallies[field] = new Tally(allocation[field]);
  return { ...allocation, ...tallies } as AllocationState;
}

export function allocationOf(state: AllocationState): Allocation {
  const figures: Partial<Record<Tallied, Figures>> = {};
  for (const field of TALLIED) if (state[field]) figures[field] = state[field].toFigures();
  return { ...state, ...figures } as Allocation;
}

/** The entries that count against the day's present plan. */
export function sincePlan<Lists extends ({ position: number }[] | undefined)[]>(
  { planOrigin }: Day,
  ...lists: Lists
): NonNullable<Lists[number]>[number][] {
  if (!planOrigin) return [];
  return lists.flatMap((list) => list?.filter(({ position }) => position > planOrigin.position) ?? []);
}

/** Whether a call has come or a vehicle has worked, so that the plan can no longer be replaced. */
export function isUnderWay({ status, requests, overrides, returns, allocation }: Day): boolean {
  if (overrides || returns) return true;
  // Release 0.1.0 recorded an empty batch as requests.
  if (status === 'requested' || status === 'allocated') return !requests!.isEmpty();
  return Object.values(allocation?.delivered?.toFigures() ?? {}).some((demand) => demand > 0);
}

/** The part of a consumer's total that was neither booked nor carried in. */
export function calledAt(
  { bookings, carried }: Pick<Day, 'bookings' | 'carried'>,
  id: string,
  total: number,
): number {
  return minus(total, figureOf(bookings, id) + figureOf(carried, id));
}

/** Whether look-ahead is keeping any vehicle from someone who waits. */
export function isHolding({ allocation, status }: Day): boolean {
  return status !== 'closed' && Object.values(allocation?.held?.toFigures() ?? {}).some((held) => held > 0);
}
