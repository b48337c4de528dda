import type { FleetFact, HistoryFact } from '#documents/event-data.js';
import { fleetFaults } from '#documents/fleet-faults.js';
import type { Depot, Fleet } from '#documents/fleet.js';
import { entryOf } from '#documents/values.js';
import { asSent, fractionFaults } from '../faults.js';
import type { Items } from '../figures.js';
import { bareSizeFaults } from '../plan/stock.js';
import { conflict, invalid, rejectIfAny, Rejection, type Fault } from '../rejection.js';
import { renamed } from './rename.js';

/** A fleet's first event is `FleetDefined`, which replaces this. */
export const NO_FLEET: Fleet = { size: 0, units: 'whole', timeZone: 'UTC', depots: [], consumers: [] };

export function evolveFleet(fleet: Fleet, { type, data }: FleetFact): Fleet {
  switch (type) {
    case 'FleetDefined':
      return data.fleet;
    case 'DepotSaved':
      return { ...fleet, depots: withItem(fleet.depots, data.depot) };
    case 'DepotRemoved':
      return withoutDepot(fleet, data.id);
    case 'ConsumerSaved':
      return { ...fleet, consumers: withItem(fleet.consumers, data.consumer) };
    case 'ConsumerRemoved':
      return { ...fleet, consumers: fleet.consumers.filter(({ id }) => id !== data.id) };
    case 'ConsumerRenamed':
      return renamed(fleet, data.from, data.to);
    case 'FleetArchived':
      return { ...fleet, archived: true };
    case 'FleetUnarchived': {
      const { archived, ...active } = fleet;
      return active;
    }
  }
}

/** Rejects a change to the fleet that may not be made. */
export function checkFleetChange(fact: FleetFact, before: Fleet): void {
  const { type, data } = fact;
  if (type === 'FleetUnarchived' && !before.archived)
    throw conflict('The fleet is not archived.', 'There is nothing to undo.');
  if (type === 'FleetArchived' || type === 'FleetUnarchived') return;
  if (type === 'ConsumerRenamed') return checkRename(data, before);
  if (type === 'ConsumerRemoved') requireItem(before.consumers, data.id, 'consumer');
  if (type === 'DepotRemoved') requireUnusedDepot(before, data.id);
  const after = evolveFleet(before, fact);
  // The fleet was sound before, so a fault lies in the item that was sent.
  rejectIfAny(asSent(fleetFaults(after), type === 'FleetDefined' ? 0 : 2));
  rejectIfAny(morningFaults(after));
}

export function checkHistoryChange({ type, data }: HistoryFact): void {
  if (type === 'HistoryImported' || type === 'HistoryImportUndone' || data.from <= data.to) return;
  throw invalid('to', data.to, 'Before the first day.', `Give ${data.from} or later.`);
}

/** Caught when the fleet is saved, rather than by the morning job when nobody is there. */
function morningFaults(fleet: Fleet): Fault[] {
  const { morning, consumers, depots } = fleet;
  const ranges = typeof morning?.ranges === 'object' ? morning.ranges : undefined;
  return [
    ...fractionFaults(fleet, { 'morning.fleetSize': morning?.fleetSize }),
    ...bareSizeFaults(fleet, 'morning.fleetSize', morning?.fleetSize),
    ...unknownIdFaults('morning.pinned.direct', morning?.pinned?.direct, consumers, 'consumer'),
    ...unknownIdFaults('morning.pinned.reserve', morning?.pinned?.reserve, depots, 'depot'),
    ...unknownIdFaults('morning.ranges', ranges, consumers, 'consumer'),
  ];
}

function unknownIdFaults(
  field: string,
  byId: Record<string, unknown> | undefined,
  items: Items,
  kind: 'consumer' | 'depot',
): Fault[] {
  if (!byId) return [];
  const known = new Set(items.map(({ id }) => id));
  const [message, remedy] = [`The fleet has no such ${kind}.`, 'Remove it, or check its spelling.'];
  return Object.keys(byId)
    .filter((id) => !known.has(id))
    .map((id) => ({ field: `${field}.${id}`, value: byId[id], message, remedy }));
}

function requireItem(items: Items, id: string, kind: 'depot' | 'consumer'): void {
  if (items.some((item) => item.id === id)) return;
  throw new Rejection('not-found', `The fleet has no ${kind} "${id}".`, 'Check its spelling.');
}

function requireUnusedDepot({ depots, consumers, vehicles = [] }: Fleet, id: string): void {
  requireItem(depots, id, 'depot');
  const remedy = 'Move them to another depot, or remove them, first.';
  const served = consumers.filter(({ depot }) => depot === id);
  if (served.length > 0)
    throw conflict(
      `Depot "${id}" still serves ${served.length} consumer(s), such as "${served[0].id}".`,
      remedy,
    );
  if (vehicles.some(({ depot }) => depot === id))
    throw conflict(`Vehicles still stand at depot "${id}".`, remedy);
}

function withoutDepot(fleet: Fleet, gone: string): Fleet {
  const depots = fleet.depots.filter(({ id }) => id !== gone).map((depot) => withoutBorrower(depot, gone));
  const hire = fleet.hire?.map((hirer) =>
    hirer.depots ? { ...hirer, depots: hirer.depots.filter((id) => id !== gone) } : hirer,
  );
  return { ...fleet, depots, ...(hire && { hire }) };
}

/** A changed item keeps its place, because ties go to the consumer listed first. */
function withItem<Item extends { id: string }>(items: Item[], item: Item): Item[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}

function checkRename(
  { from, to, merged }: { from: string; to: string; merged: boolean },
  fleet: Fleet,
): void {
  requireItem(fleet.consumers, from, 'consumer');
  if (from === to) throw invalid('to', to, 'That is its id now.', 'Give another.');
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
