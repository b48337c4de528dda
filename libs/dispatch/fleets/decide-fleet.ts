import { isDeepStrictEqual } from 'node:util';
import type { Renaming } from '#documents/fleet-commands.js';
import type { Consumer, Depot, Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import { LIMITS, SERVER_LIMITS } from '#documents/limits.js';
import { checkFleetChange, evolveFleet, NO_FLEET } from '#rules/fleet/fleet-rules.js';
import type { FleetFact } from '../log/events.js';

export type FleetChange =
  | { type: 'DefineFleet'; fleet: Fleet }
  | { type: 'ReplaceConsumers'; consumers: Consumer[] }
  | { type: 'SaveDepot'; depot: Depot }
  | { type: 'RemoveDepot'; id: string }
  | { type: 'SaveConsumer'; consumer: Consumer }
  | { type: 'RemoveConsumer'; id: string }
  | ({ type: 'RenameConsumer'; id: string } & Renaming)
  | { type: 'Archive' | 'Unarchive'; reason: string };

/** A change that changes nothing is no event. */
export function decideFleet(change: FleetChange, fleet: Fleet | undefined): FleetFact[] {
  const before = fleet ?? NO_FLEET;
  const fact = factOf(change, before);
  checkFleetChange(fact, before);
  const changed = evolveFleet(before, fact);
  requireRoom('consumers', changed.consumers.length, SERVER_LIMITS.consumers);
  requireRoom('depots', changed.depots.length, LIMITS.depots);
  return isDeepStrictEqual(changed, fleet) ? [] : [fact];
}

function factOf(change: FleetChange, fleet: Fleet): FleetFact {
  switch (change.type) {
    case 'DefineFleet':
      return { type: 'FleetDefined', date: null, data: { fleet: change.fleet } };
    case 'ReplaceConsumers':
      return { type: 'FleetDefined', date: null, data: { fleet: withConsumers(fleet, change.consumers) } };
    case 'SaveDepot':
      return { type: 'DepotSaved', date: null, data: { depot: change.depot } };
    case 'SaveConsumer':
      return { type: 'ConsumerSaved', date: null, data: { consumer: change.consumer } };
    case 'RemoveDepot':
      return { type: 'DepotRemoved', date: null, data: { id: change.id } };
    case 'RemoveConsumer':
      return { type: 'ConsumerRemoved', date: null, data: { id: change.id } };
    case 'RenameConsumer': {
      const { id: from, to, reason } = change;
      const merged = fleet.consumers.some(({ id }) => id === to);
      return { type: 'ConsumerRenamed', date: null, data: { from, to, merged, reason } };
    }
    case 'Archive':
      return { type: 'FleetArchived', date: null, data: { reason: change.reason } };
    case 'Unarchive':
      return { type: 'FleetUnarchived', date: null, data: { reason: change.reason } };
  }
}

function withConsumers(fleet: Fleet, consumers: Consumer[]): Fleet {
  const missing = new Set(consumers.map(({ depot }) => depot));
  for (const { id } of fleet.depots) missing.delete(id);
  return { ...fleet, consumers, depots: [...fleet.depots, ...Array.from(missing, (id) => ({ id }))] };
}

function requireRoom(field: string, count: number, most: number): void {
  if (count <= most) return;
  throw new InputError({
    field,
    value: count,
    message: 'Too many.',
    remedy: `Keep at most ${most} in one fleet.`,
  });
}
