import type { Absence } from '#documents/absence.js';
import type { DayFact } from '#documents/event-data.js';
import { sizeOf, type Lot } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import { capacityAt, deliver, openAt } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { countOf, preferring } from '../ledgers/lot-book.js';
import { lotsWith, takeOut } from '../ledgers/transfers.js';
import { waitingIn } from '../ledgers/vehicle-ledger.js';
import { conflict, invalid } from '../rejection.js';
import { exceeds, minus } from '../tolerances.js';
import type { CommandOf, Context } from './commands.js';
import { isUnderWay, type Day } from './day.js';
import {
  findNamed,
  findOut,
  findWaiting,
  requireCountable,
  requireServable,
  whereIs,
} from './find-vehicles.js';
import { indexOf } from './guards.js';
import { openingStockOf } from './opening-stock.js';
import { briefOutcomeOf, outcomeOf, postingsOf } from './outcome.js';
import { plannedRosterOf } from './roster.js';

type BreakDown = CommandOf<'BreakDown'>;

export function breakDown(command: BreakDown, day: Day, context: Context): DayFact {
  const { vehicles, vehicle, kind, served, until, absence, reason } = command;
  const { date } = day;
  if (until !== undefined && until < date)
    throw invalid('until', until, 'Before the day.', `Give ${date} or later.`);
  const ledgers = ledgersOf(day, context.fleet, context.time);
  if (command.consumer !== undefined) plannedRosterOf(day, context.fleet);
  const isOut =
    command.consumer !== undefined ||
    (day.plan && vehicle !== undefined && findNamed(ledgers, vehicle).at.consumer !== undefined);
  if (!isOut && served)
    throw invalid('served', served, 'A waiting vehicle has no load.', 'Leave it out, or give `consumer`.');
  const where = isOut
    ? whileOut(command, ledgers)
    : day.plan
      ? whileWaiting(command, ledgers)
      : beforePlan(command, day, ledgers);
  const data = { ...where, ...defined({ vehicles, vehicle, kind, served, until, reason }) };

  if (absence !== undefined)
    return { type: 'VehiclesWithdrawn', date, data: { ...data, absence, ...briefOutcomeOf(day, ledgers) } };
  const { consumer, direct } = where;
  if (consumer !== undefined && direct === undefined)
    return { type: 'DirectBrokeDown', date, data: { ...data, consumer, ...outcomeOf(day, ledgers) } };
  const outcome = day.allocation
    ? outcomeOf(day, ledgers)
    : { allocation: null, ...postingsOf(day, ledgers) };
  return { type: 'ReserveBrokeDown', date, data: { ...data, ...outcome } };
}

/**
 * The commands that take an absence's vehicles out of a day that is already planned: those that wait, and before
 * the day is under way the direct ones that are missed least.
 */
export function withdrawalsFor(absence: Absence, day: Day, { fleet }: Context): BreakDown[] {
  const { id, vehicle, kind, reason } = absence;
  const ledgers = ledgersOf(day, fleet);
  const { depots, consumers, network } = ledgers.roster;
  const terms = { type: 'BreakDown', absence: id, reason } as const;
  const remedy = `Recall it or enter its return first, or let the absence begin after ${day.date}.`;
  if (vehicle !== undefined) {
    const lot = ledgers.lots.named(vehicle);
    if (lot?.at.consumer !== undefined && isUnderWay(day))
      throw conflict(`On ${day.date}, ${whereIs(lot)}`, remedy);
    return lot && !lot.at.away ? [{ ...terms, vehicle, vehicles: 1 }] : [];
  }

  const waiting = waitingIn(ledgers);
  const isMeant = (depot: number): boolean => (absence.depot ?? depots.ids[depot]) === depots.ids[depot];
  const missed = (at: number): number =>
    network.weight[at] *
    Number(exceeds(openAt(ledgers, at), capacityAt(ledgers, at) - network.directRate[at]));
  const lots = [
    ...[...waiting.keys()]
      .filter(isMeant)
      .sort((one, other) => waiting[other] - waiting[one])
      .flatMap((at) => ledgers.lots.at({ depot: depots.ids[at] }, waiting[at])),
    ...(isUnderWay(day) ? [] : [...consumers.ids.keys()])
      .filter((at) => ledgers.direct[at] > 0 && isMeant(network.depotOf[at]))
      .sort((one, other) => missed(one) - missed(other) || network.weight[one] - network.weight[other])
      .flatMap((at) => lotsWith(ledgers, at, true)),
  ].filter((lot) => lot.hirer === undefined && (kind ?? lot.kind) === lot.kind);
  if (exceeds(absence.vehicles, countOf(lots)))
    throw conflict(`On ${day.date}, only ${countOf(lots)} such vehicle(s) can be spared.`, remedy);

  let left = absence.vehicles;
  return lots.flatMap(({ name, kind: ownKind, at, vehicles: there }) => {
    const vehicles = Math.min(left, there);
    left = minus(left, vehicles);
    const place = at.consumer === undefined ? { depot: at.depot } : { consumer: at.consumer };
    return vehicles > 0 ? [defined({ ...terms, ...place, vehicles, vehicle: name, kind: ownKind })] : [];
  });
}

interface Where {
  depot: string;
  consumer?: string;
  direct?: false;
}

function whileOut(command: BreakDown, ledgers: Ledgers): Where {
  const { roster } = ledgers;
  const { consumer, served, vehicles } = command;
  const at = consumer === undefined ? undefined : indexOf(roster, 'consumer', consumer);
  // `consumer` alone has always meant its direct vehicles. One that has none can only mean the others.
  const hasOnlyReserve = at !== undefined && ledgers.direct[at] === 0 && ledgers.sent[at] > 0;
  const {
    direct = !(
      hasOnlyReserve &&
      (served !== undefined || roster.isTimed || roster.fleet.consumers[at].onCall)
    ),
  } = command;
  const found = findOut(ledgers, { ...command, direct }, 'latest');
  requireServable(ledgers, found, served ?? 0);
  deliver(ledgers, found.at, served ?? 0);
  takeOut(ledgers, found.lots, vehicles, roster.network.depotOf[found.at], found.at);
  const { id, depot } = roster.fleet.consumers[found.at];
  return { depot, consumer: id, ...(!found.lots[0].at.direct && { direct: false }) };
}

function whileWaiting(command: BreakDown, ledgers: Ledgers): Where {
  const pick = (lots: Lot[]): Lot[] => preferring(lots.reverse(), ({ hirer }) => hirer === undefined);
  const { at, lots } = findWaiting(
    ledgers,
    command,
    ['depot', command.depot],
    'cannot have broken down there',
    pick,
  );
  takeOut(ledgers, lots, command.vehicles, at);
  return { depot: ledgers.roster.depots.ids[at] };
}

/** The day's plan will do without them. */
function beforePlan(command: BreakDown, day: Day, ledgers: Ledgers): Where {
  const { roster } = ledgers;
  const { vehicles, vehicle: name, depot } = command;
  requireCountable(roster, command);
  if (depot !== undefined) indexOf(roster, 'depot', depot);
  const gone = name === undefined ? undefined : ledgers.lots.named(name);
  if (gone) throw conflict(whereIs(gone), 'It is out of the day already.');
  const fitting = openingStockOf(day, roster.fleet).filter(
    (entry) =>
      (name ?? entry.id) === entry.id &&
      (command.kind ?? entry.kind) === entry.kind &&
      (depot === undefined || (entry.depot ?? depot) === depot),
  );
  if (name !== undefined && fitting.length === 0)
    throw invalid('vehicle', name, 'The day has no such vehicle.', 'Take a name from GET …/vehicles.');
  if (exceeds(vehicles, sizeOf(fitting)))
    throw conflict(
      `${day.date} has ${sizeOf(fitting)} such vehicle(s), not ${vehicles}.`,
      'Name no more than that.',
    );
  const kinds = new Set(fitting.map(({ kind }) => `"${kind}"`));
  if (kinds.size > 1) throw invalid('kind', undefined, 'Missing.', `Give one of ${[...kinds].join(', ')}.`);
  ledgers.lots.move(defined({ vehicles, name, kind: fitting[0].kind }), { away: true });
  return { depot: depot ?? (name === undefined ? undefined : fitting[0].depot) ?? '' };
}
