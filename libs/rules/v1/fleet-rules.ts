import type { FleetFact } from './events.js';
import { fleetFaults, morningFaults, type FleetFault } from './faults.js';
import type { Items } from './figures.js';
import { conflict, rejectIfAny, Rejection, type Fault } from './rejection.js';
import type { Fleet } from './schemas.js';

export function evolveFleet(fleet: Fleet, { type, data }: FleetFact): Fleet {
  switch (type) {
    case 'FleetDefined':
      return data.fleet;
    case 'DepotSaved':
      return { ...fleet, depots: withItem(fleet.depots, data.depot) };
    case 'DepotRemoved':
      return { ...fleet, depots: fleet.depots.filter(({ id }) => id !== data.id) };
    case 'ConsumerSaved':
      return { ...fleet, consumers: withItem(fleet.consumers, data.consumer) };
    case 'ConsumerRemoved':
      return { ...fleet, consumers: fleet.consumers.filter(({ id }) => id !== data.id) };
  }
}

/** Rejects a change that leads from `before` to `after`, if it may not be made. */
export function checkFleetChange({ type, data }: FleetFact, before: Fleet, after: Fleet): void {
  if (type === 'ConsumerRemoved') requireItem(before.consumers, data.id, 'consumer');
  if (type === 'DepotRemoved') {
    requireItem(before.depots, data.id, 'depot');
    requireNoConsumers(before, data.id);
  }
  rejectIfAny(asSent(fleetFaults(after), type));
  rejectIfAny(morningFaults(after));
}

/** Names each field as its sender wrote it. The fleet was sound before, so a fault lies in the changed item. */
export function asSent(faults: FleetFault[], type: string): Fault[] {
  return faults.map(({ path, ...fault }) => {
    const steps = path.slice(type === 'FleetDefined' ? 0 : 2);
    const field = steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    return { ...fault, field: field.slice(1) };
  });
}

export function requireItem(items: Items, id: string, kind: 'depot' | 'consumer'): void {
  if (items.some((item) => item.id === id)) return;
  throw new Rejection('not-found', `The fleet has no ${kind} "${id}".`, 'Check its spelling.');
}

function requireNoConsumers({ consumers }: Fleet, depotId: string): void {
  const served = consumers.filter(({ depot }) => depot === depotId);
  if (served.length === 0) return;
  const reason = `Depot "${depotId}" still serves ${served.length} consumer(s), such as "${served[0].id}".`;
  throw conflict(reason, 'Move them to another depot, or remove them, first.');
}

/** A changed item keeps its place, because ties go to the consumer listed first. */
function withItem<Item extends { id: string }>(items: Item[], item: Item): Item[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}
