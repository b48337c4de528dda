import { knownKind } from '#documents/fleet-faults.js';
import type { Which } from '#documents/vehicle-commands.js';
import type { Lot } from '#documents/vehicles.js';
import { asSent, fractionFaults } from '../faults.js';
import { openAt } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { countOf, first } from '../ledgers/lot-book.js';
import { lotsWith } from '../ledgers/transfers.js';
import { waitingIn } from '../ledgers/vehicle-ledger.js';
import { conflict, invalid, rejectIfAny } from '../rejection.js';
import { exceeds, minus } from '../tolerances.js';
import { indexOf } from './guards.js';
import type { Roster } from './roster.js';

/** The vehicles that a command means, and the index of the consumer or depot where they are. */
export interface Found {
  at: number;
  lots: Lot[];
}

export function requireCountable({ fleet }: Roster, { vehicles, kind }: Which): void {
  rejectIfAny([...fractionFaults(fleet, { vehicles }), ...asSent(knownKind(fleet, ['kind'], kind))]);
}

export function findNamed({ lots }: Ledgers, name: string, field: string = 'vehicle', kind?: string): Lot {
  const lot = lots.named(name);
  if (!lot)
    throw invalid(field, name, 'The day has no such vehicle.', "Take a name from the day's `assignments`.");
  if (kind !== undefined && lot.kind !== undefined && kind !== lot.kind)
    throw invalid('kind', kind, `"${name}" is a "${lot.kind}".`, 'Leave the kind out.');
  return lot;
}

export function whereIs({ name, at }: Lot): string {
  if (at.consumer !== undefined) return `"${name}" is out with "${at.consumer}".`;
  return at.away ? `"${name}" is away.` : `"${name}" is waiting at depot "${at.depot}".`;
}

/** Vehicles that are with a consumer: those that left first, or else those that left last. */
export function findOut(
  ledgers: Ledgers,
  which: Which & { consumer?: string; direct?: boolean },
  order: 'earliest' | 'latest',
): Found {
  const { roster } = ledgers;
  const { vehicle, vehicles, kind, consumer, direct = false } = which;
  requireCountable(roster, which);
  if (vehicle !== undefined) {
    const lot = findNamed(ledgers, vehicle, 'vehicle', kind);
    if (lot.at.consumer === undefined || (consumer ?? lot.at.consumer) !== lot.at.consumer)
      throw conflict(
        whereIs(lot),
        'Check the name. If it is somewhere else, swap it with the one that the day has there.',
      );
    return { at: roster.consumers.index.get(lot.at.consumer)!, lots: [lot] };
  }
  const at = indexOf(roster, 'consumer', consumer!);
  const there = ofKind(lotsWith(ledgers, at, direct), kind);
  if (exceeds(vehicles, countOf(there)))
    throw conflict(
      `"${consumer}" has ${countOf(there)} ${direct ? 'direct' : 'reserve'} ${nounOf(kind)}, not ${vehicles}.`,
      direct
        ? 'Name no more than that. For a vehicle from the reserve, give "direct": false.'
        : 'Name no more than were sent from the reserve. For a direct vehicle, add "direct": true.',
    );
  return { at, lots: first(order === 'latest' ? there.reverse() : there, vehicles) };
}

/** Vehicles that wait at a depot. `pick` puts those that may be taken in their order. */
export function findWaiting(
  ledgers: Ledgers,
  which: Which,
  [field, depot]: [string, string | undefined],
  consequence: string,
  pick: (lots: Lot[]) => Lot[],
): Found {
  const { roster } = ledgers;
  const { vehicle, vehicles, kind } = which;
  requireCountable(roster, which);
  if (vehicle !== undefined) {
    const lot = findNamed(ledgers, vehicle, 'vehicle', kind);
    if (lot.at.consumer !== undefined || lot.at.away || (depot ?? lot.at.depot) !== lot.at.depot)
      throw conflict(whereIs(lot), 'Check the name. If the vehicle had left, recall it first.');
    return { at: roster.depots.index.get(lot.at.depot!)!, lots: [lot] };
  }
  if (depot === undefined)
    throw invalid(
      field,
      undefined,
      'Missing.',
      'Give `depot` for waiting vehicles, or `consumer` for direct ones.',
    );
  const at = indexOf(roster, 'depot', depot, field);
  const there = pick(ofKind(ledgers.lots.at({ depot }, waitingIn(ledgers)[at]), kind));
  if (exceeds(vehicles, countOf(there)))
    throw conflict(
      `Depot "${depot}" has ${countOf(there)} ${nounOf(kind)} in reserve, so ${vehicles} ${consequence}.`,
      'If the vehicle had left, recall it first.',
    );
  const kinds = new Set(there.map((lot) => `"${lot.kind}"`));
  if (kinds.size > 1 && exceeds(countOf(there), vehicles))
    throw invalid(
      'kind',
      undefined,
      `Several kinds wait at depot "${depot}".`,
      `Give one of ${[...kinds].join(', ')}.`,
    );
  return { at, lots: first(there, vehicles) };
}

/** What the vehicles carry. Direct vehicles are loaded first, and of the others those that left first. */
export function loadOf(ledgers: Ledgers, { at, lots }: Found): number {
  const { directRate, reserveRate } = ledgers.roster.network;
  const open = openAt(ledgers, at);
  if (lots[0].at.direct) return Math.min(directRate[at] * countOf(lots), open);
  return Math.min(reserveRate[at] * countOf(lots), minus(open, directRate[at] * ledgers.direct[at]));
}

export function requireServable(ledgers: Ledgers, { at, lots }: Found, served: number): void {
  const { directRate, reserveRate } = ledgers.roster.network;
  const most = Math.min(
    (lots[0].at.direct ? directRate : reserveRate)[at] * countOf(lots),
    openAt(ledgers, at),
  );
  if (!exceeds(served, most)) return;
  throw invalid(
    'served',
    served,
    'More than they had to deliver.',
    `Give at most ${most}, or first raise the request.`,
  );
}

export function requireRoom(ledgers: Ledgers, depot: number, vehicles: number): void {
  const { id, capacity = Infinity } = ledgers.roster.fleet.depots[depot];
  const waiting = waitingIn(ledgers)[depot];
  if (!exceeds(waiting + vehicles, capacity)) return;
  throw conflict(
    `Depot "${id}" can hold ${capacity} vehicle(s) and has ${waiting}, so it has no room for ${vehicles} more.`,
    'Send or lend some of its vehicles first, or use another depot.',
  );
}

function ofKind(lots: Lot[], kind: string | undefined): Lot[] {
  return kind === undefined ? lots : lots.filter((lot) => lot.kind === kind);
}

function nounOf(kind: string | undefined): string {
  return kind === undefined ? 'vehicle(s)' : `"${kind}" vehicle(s)`;
}
