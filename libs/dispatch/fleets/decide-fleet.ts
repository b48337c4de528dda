import { isDeepStrictEqual } from 'node:util';
import { fleetSchema, type Consumer, type Depot, type Fleet } from '#documents/fleet.js';
import { InputError, throwIfAny, type InputIssue } from '#documents/input-error.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import { parseDocument } from '#documents/parse-document.js';
import { fractionIssues, unknownIdIssues } from '#planning/check-pins.js';
import { Refusal } from '#documents/refusal.js';
import type { FleetFact } from '../log/events.js';
import { evolveFleet, NO_FLEET } from './evolve-fleet.js';

export type FleetChange =
  | { type: 'DefineFleet'; fleet: Fleet }
  | { type: 'ReplaceConsumers'; consumers: Consumer[] }
  | { type: 'SaveDepot'; depot: Depot }
  | { type: 'RemoveDepot'; id: string }
  | { type: 'SaveConsumer'; consumer: Consumer }
  | { type: 'RemoveConsumer'; id: string };

/** A change that changes nothing is no event. */
export function decideFleet(change: FleetChange, fleet: Fleet | undefined): FleetFact[] {
  const fact = factOf(change, fleet ?? NO_FLEET);
  const changed = evolveFleet(fleet ?? NO_FLEET, fact);
  requireRoom(changed);
  if (change.type !== 'DefineFleet') checkChanged(changed);
  throwIfAny(morningIssues(changed));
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
      requireItem(fleet.depots, change.id, 'depot');
      requireNoConsumers(fleet, change.id);
      return { type: 'DepotRemoved', date: null, data: { id: change.id } };
    case 'RemoveConsumer':
      requireItem(fleet.consumers, change.id, 'consumer');
      return { type: 'ConsumerRemoved', date: null, data: { id: change.id } };
  }
}

function withConsumers(fleet: Fleet, consumers: Consumer[]): Fleet {
  const missing = new Set(consumers.map(({ depot }) => depot));
  for (const { id } of fleet.depots) missing.delete(id);
  return { ...fleet, consumers, depots: [...fleet.depots, ...Array.from(missing, (id) => ({ id }))] };
}

function requireRoom({ consumers }: Fleet): void {
  if (consumers.length <= SERVER_LIMITS.consumers) return;
  const remedy = `Keep at most ${SERVER_LIMITS.consumers} in one fleet.`;
  throw new InputError({ field: 'consumers', value: consumers.length, message: 'Too many.', remedy });
}

function requireItem(items: { id: string }[], id: string, kind: 'depot' | 'consumer'): void {
  if (items.some((item) => item.id === id)) return;
  throw new Refusal('not-found', `The fleet has no ${kind} "${id}".`, 'Check its spelling.');
}

function requireNoConsumers({ consumers }: Fleet, depotId: string): void {
  const served = consumers.filter(({ depot }) => depot === depotId);
  if (served.length === 0) return;
  const reason = `Depot "${depotId}" still serves ${served.length} consumer(s), such as "${served[0].id}".`;
  throw new Refusal('conflict', reason, 'Move them to another depot, or remove them, first.');
}

/** The fleet was sound before, so any fault lies in the changed item, and is named as its sender wrote it. */
function checkChanged(fleet: Fleet): void {
  try {
    parseDocument(fleetSchema, fleet);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map((issue) => ({ ...issue, field: issue.field.replace(/^\w+\[\d+]\./, '') })),
    );
  }
}

/** Caught now, rather than by the morning job when nobody is there. */
function morningIssues(fleet: Fleet): InputIssue[] {
  const { morning, consumers, depots } = fleet;
  const ranges = typeof morning?.ranges === 'object' ? morning.ranges : {};
  return [
    ...fractionIssues({ fleet }, 'morning.fleetSize', morning?.fleetSize),
    ...unknownIdIssues('morning.pinned.direct', morning?.pinned?.direct ?? {}, consumers, 'consumer'),
    ...unknownIdIssues('morning.pinned.reserve', morning?.pinned?.reserve ?? {}, depots, 'depot'),
    ...unknownIdIssues('morning.ranges', ranges, consumers, 'consumer'),
  ];
}
