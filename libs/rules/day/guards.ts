import { LIMITS } from '#documents/limits.js';
import type { Figures } from '#documents/values.js';
import { conflict, rejectIfAny, type Fault } from '../rejection.js';
import { differs, plus } from '../tolerances.js';
import { isUnderWay, type Day } from './day.js';
import type { Roster } from './roster.js';

type Kind = 'consumer' | 'depot';

const MOST_DIFFERENCES_NAMED = 5;

export function requireOpen({ status, date }: Day): void {
  if (status !== 'closed') return;
  throw conflict(
    `${date} is closed.`,
    'Correct its requests with POST …/corrections, or undo the close with POST …/reopen.',
  );
}

export function requireReplannable(day: Day): void {
  requireOpen(day);
  if (!isUnderWay(day)) return;
  const remedy = 'Override the allocation instead, or plan a draft with "fix": false.';
  const what = day.status === 'planned' ? 'deliveries' : 'requests';
  throw conflict(`${day.date} has ${what}, so its plan can no longer be replaced.`, remedy);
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

/** The new figures that a batch of requests or bookings gives: those that it states, and those that it adds to. */
export function totalsOf(
  roster: Roster,
  field: 'requests' | 'bookings',
  { stated = {}, add = {}, expected = {} }: Partial<Record<'stated' | 'add' | 'expected', Figures>>,
  present: (id: string) => number,
): Figures {
  requireConsumers(roster, field, stated);
  requireConsumers(roster, 'add', add);
  const twice = Object.keys(add).filter((id) => Object.hasOwn(stated, id));
  const [message, remedy] = [`It is in \`${field}\` too.`, 'Give its total or an addition, not both.'];
  rejectIfAny(twice.map((id) => ({ field: `add.${id}`, value: add[id], message, remedy })));
  requireConsumers(roster, 'expected', expected);
  requireExpected(field, expected, present);
  const sums = Object.entries(add).map(([id, more]) => [id, plus(present(id), more)] as const);
  return sums.length > 0 ? { ...stated, ...Object.fromEntries(sums) } : stated;
}

/** Figures that were each within the limit may add up to more, as under a consumer's old id and its new one. */
export function requireWithinLimit(totals: Figures, fieldOf: (id: string) => string): void {
  const [message, remedy] = ['The total would be too large.', `Keep it to at most ${LIMITS.demand}.`];
  const over = Object.keys(totals).filter((id) => totals[id] > LIMITS.demand);
  rejectIfAny(over.map((id) => ({ field: `${fieldOf(id)}.${id}`, value: totals[id], message, remedy })));
}

function requireExpected(
  field: 'requests' | 'bookings',
  expected: Figures,
  present: (id: string) => number,
): void {
  const changed = Object.entries(expected).filter(([id, seen]) => differs(seen, present(id)));
  if (changed.length === 0) return;
  const named = changed
    .slice(0, MOST_DIFFERENCES_NAMED)
    .map(([id, seen]) => `"${id}" now stands at ${present(id)}, not ${seen}`);
  const more = changed.length > named.length ? `; and ${changed.length - named.length} more` : '';
  throw conflict(
    `Someone else has changed a ${field.slice(0, -1)}: ${named.join('; ')}${more}.`,
    'Check the new total, and send yours again with it as `expected`.',
  );
}

function unknownId(kind: Kind, field: string, value: unknown): Fault {
  const remedy = `Check its spelling. If it is new, add it with PUT …/${kind}s/{id}, and send this again.`;
  return { field, value, message: `The fleet has no such ${kind}.`, remedy };
}
