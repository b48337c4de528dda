import { fleetFaults as firstFleetFaults, type FleetFault } from '../v1/faults.js';
import { entryOf } from '../v1/figures.js';
import * as v1 from '../v1/fleet-rules.js';
import { conflict, rejectIfAny } from '../v1/rejection.js';
import { MOST_DEMAND, MOST_VEHICLES } from '../v1/schemas.js';
import type { FleetFact, HistoryFact } from './events.js';
import type { Consumer, Depot, Fleet } from './schemas.js';

/** A fleet's first event is `FleetDefined`, which replaces this. */
export const NO_FLEET: Fleet = { size: 0, units: 'whole', timeZone: 'UTC', depots: [], consumers: [] };

export function evolveFleet(fleet: Fleet, fact: FleetFact): Fleet {
  switch (fact.type) {
    case 'ConsumerRenamed':
      return renamed(fleet, fact.data.from, fact.data.to);
    case 'FleetArchived':
      return { ...fleet, archived: true };
    case 'FleetUnarchived': {
      const { archived, ...active } = fleet;
      return active;
    }
    case 'DepotRemoved': {
      const depots = fleet.depots.map((depot) => withoutBorrower(depot, fact.data.id));
      return v1.evolveFleet({ ...fleet, depots }, fact);
    }
    default:
      return v1.evolveFleet(fleet, fact);
  }
}

/** Rejects a change to the fleet that may not be made. */
export function checkFleetChange(fact: FleetFact, before: Fleet): void {
  switch (fact.type) {
    case 'FleetArchived':
      return;
    case 'FleetUnarchived':
      if (!before.archived) throw conflict('The fleet is not archived.', 'There is nothing to undo.');
      return;
    case 'ConsumerRenamed':
      return checkRename(fact.data, before);
    default: {
      const after = evolveFleet(before, fact);
      v1.checkFleetChange(fact, before, after);
      rejectIfAny(v1.asSent(lendingFaults(after), fact.type));
    }
  }
}

export function checkHistoryChange({ type, data }: HistoryFact): void {
  if (type === 'HistoryImported' || data.from <= data.to) return;
  rejectIfAny([
    { field: 'to', value: data.to, message: 'Before the first day.', remedy: `Give ${data.from} or later.` },
  ]);
}

/** What is wrong between a fleet's fields, each of which is well formed. */
export function fleetFaults(fleet: Fleet): FleetFault[] {
  return [...firstFleetFaults(fleet), ...lendingFaults(fleet)];
}

function lendingFaults({ depots }: Fleet): FleetFault[] {
  const known = new Set(depots.map(({ id }) => id));
  return depots.flatMap(({ id, lendsTo = {} }, index) =>
    Object.keys(lendsTo)
      .filter((borrower) => borrower === id || !known.has(borrower))
      .map((borrower) => ({
        path: ['depots', index, 'lendsTo', borrower],
        value: lendsTo[borrower],
        message: borrower === id ? 'A depot cannot lend to itself.' : 'No such depot.',
        remedy: 'Name another depot of the fleet.',
      })),
  );
}

function checkRename(
  { from, to, merged }: { from: string; to: string; merged: boolean },
  fleet: Fleet,
): void {
  v1.requireItem(fleet.consumers, from, 'consumer');
  if (from === to)
    rejectIfAny([{ field: 'to', value: to, message: 'That is its id now.', remedy: 'Give another.' }]);
  if (merged === fleet.consumers.some(({ id }) => id === to)) return;
  throw conflict(
    `The fleet ${merged ? 'has no' : 'already has a'} consumer "${to}".`,
    'Read the fleet again.',
  );
}

function withoutBorrower(depot: Depot, borrower: string): Depot {
  if (entryOf(depot.lendsTo, borrower) === undefined) return depot;
  const { [borrower]: removed, ...lendsTo } = depot.lendsTo!;
  return { ...depot, lendsTo };
}

/** In a merge, `to` keeps its own depot, weight and rates. What the two ask for is added up. */
function renamed(fleet: Fleet, from: string, to: string): Fleet {
  const old = fleet.consumers.find(({ id }) => id === from)!;
  const merged = fleet.consumers.some(({ id }) => id === to);
  const consumers = merged
    ? fleet.consumers.filter((one) => one !== old).map((one) => (one.id === to ? absorbing(one, old) : one))
    : fleet.consumers.map((one) => (one === old ? { ...old, id: to } : one));
  if (!fleet.morning) return { ...fleet, consumers };

  /** A pin or a range on just one of two merged consumers says nothing about both, and is dropped. */
  const moved = <Value>(
    byId: Record<string, Value>,
    join: (first: Value, second: Value) => Value,
  ): typeof byId => {
    const [first, second] = [entryOf(byId, from), entryOf(byId, to)];
    const rest = Object.fromEntries(Object.entries(byId).filter(([id]) => id !== from && id !== to));
    if (first === undefined || (merged && second === undefined)) return rest;
    return { ...rest, [to]: second === undefined ? first : join(first, second) };
  };
  const morning = { ...fleet.morning };
  if (morning.pinned?.direct) {
    const direct = moved(morning.pinned.direct, (first, second) => Math.min(MOST_VEHICLES, first + second));
    morning.pinned = { ...morning.pinned, direct };
  }
  if (typeof morning.ranges === 'object') {
    morning.ranges = moved(morning.ranges, (first, second) => ({
      min: together(first.min, second.min),
      ...(first.max !== undefined && second.max !== undefined && { max: together(first.max, second.max) }),
    }));
  }
  return { ...fleet, consumers, morning };
}

function absorbing(kept: Consumer, old: Consumer): Consumer {
  if (old.usualDemand === undefined) return kept;
  return { ...kept, usualDemand: together(kept.usualDemand, old.usualDemand) };
}

function together(first: number = 0, second: number = 0): number {
  return Math.min(MOST_DEMAND, first + second);
}
