import { fractionFaults } from '../v1/faults.js';
import { conflict, rejectIfAny, type Fault } from '../v1/rejection.js';
import type { Day } from './day.js';
import type { Roster } from './roster.js';

type Kind = 'consumer' | 'depot';

export function requireOpen({ status, date }: Day): void {
  if (status !== 'closed') return;
  throw conflict(
    `${date} is closed.`,
    'Correct its requests with POST …/corrections, or undo the close with POST …/reopen.',
  );
}

export function requireReplannable(day: Day): void {
  requireOpen(day);
  // Version 1 recorded an empty batch as requests.
  if (!day.overrides && Object.keys(day.requests?.toFigures() ?? {}).length === 0) return;
  const remedy = 'Override the allocation instead, or plan a draft with "fix": false.';
  throw conflict(`${day.date} has requests, so its plan can no longer be replaced.`, remedy);
}

export function requireRequests({ requests, date }: Day): void {
  if (requests === null) throw conflict(`${date} has no requests yet.`, 'Send its requests first.');
}

export function requireConsumers({ consumers }: Roster, field: string, byId: Record<string, unknown>): void {
  const unknown = Object.keys(byId).filter((id) => !consumers.index.has(id));
  rejectIfAny(unknown.map((id) => unknownId('consumer', `${field}.${id}`, byId[id])));
}

/** The place in the roster of the consumer or depot that a command's `field` names. */
export function indexOf(roster: Roster, kind: Kind, id: string, field: string = kind): number {
  const index = roster[`${kind}s`].index.get(id);
  if (index === undefined) rejectIfAny([unknownId(kind, field, id)]);
  return index!;
}

export function requireCountable({ fleet }: Roster, vehicles: number): void {
  rejectIfAny(fractionFaults(fleet, { vehicles }));
}

function unknownId(kind: Kind, field: string, value: unknown): Fault {
  const remedy = `Check its spelling. If it is new, add it with PUT …/${kind}s/{id}, and send this again.`;
  return { field, value, message: `The fleet has no such ${kind}.`, remedy };
}
