import type { DayFact } from '#documents/event-data.js';
import { LIMITS } from '#documents/limits.js';
import type { Lot } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import { deliver } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { plannedLedgersOf } from '../ledgers/ledgers.js';
import { isGuest, preferring } from '../ledgers/lot-book.js';
import { withLoans, withoutLoans } from '../ledgers/pairs.js';
import { add, comeBack, lendByHand, recall, standInsOf } from '../ledgers/transfers.js';
import { conflict, invalid } from '../rejection.js';
import { standInCost } from '../sending/pools.js';
import type { CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import {
  findNamed,
  findOut,
  findWaiting,
  loadOf,
  requireCountable,
  requireRoom,
  requireServable,
  whereIs,
} from './find-vehicles.js';
import { indexOf } from './guards.js';
import { briefOutcomeOf, outcomeOf } from './outcome.js';

// An incident moves the vehicles that it names, and no others. The next allocation makes use of the result.

/** They have delivered their loads for good. The room that was left in them serves nobody. */
export function returnVehicles(command: CommandOf<'Return'>, day: Day, { fleet, time }: Context): DayFact {
  const { vehicles, vehicle, kind, at, reason } = command;
  const ledgers = plannedLedgersOf(day, fleet, time);
  const found = findOut(ledgers, command, 'earliest');
  const { served = loadOf(ledgers, found) } = command;
  requireServable(ledgers, found, served);
  const { consumer, direct } = found.lots[0].at;
  deliver(ledgers, found.at, served, vehicles);
  comeBack(ledgers, found.lots, found.at);
  const data = defined({ consumer: consumer!, direct, vehicles, vehicle, kind, served, at, reason });
  return {
    type: 'VehiclesReturned',
    date: day.date,
    data: { ...data, ...briefOutcomeOf(day, ledgers), time: time! },
  };
}

export function recallVehicles(command: CommandOf<'Recall'>, day: Day, { fleet, time }: Context): DayFact {
  const { vehicles, vehicle, kind, served, reason } = command;
  const ledgers = plannedLedgersOf(day, fleet, time);
  const found = findOut(ledgers, command, 'latest');
  const { consumer, direct } = found.lots[0].at;
  if (direct) requireRoom(ledgers, ledgers.roster.network.depotOf[found.at], vehicles);
  requireServable(ledgers, found, served ?? 0);
  deliver(ledgers, found.at, served ?? 0);
  recall(ledgers, found.lots, found.at, vehicles, Boolean(served));
  const data = {
    ...defined({ consumer: consumer!, vehicles, vehicle, kind, served, reason }),
    ...outcomeOf(day, ledgers),
  };
  return { type: direct ? 'DirectRecalled' : 'VehicleRecalled', date: day.date, data };
}

export function addVehicles(command: CommandOf<'Add'>, day: Day, context: Context): DayFact {
  const { vehicles, vehicle, absence, reason } = command;
  const ledgers = plannedLedgersOf(day, context.fleet, context.time);
  const { roster } = ledgers;
  requireCountable(roster, command);
  const known = vehicle === undefined ? undefined : ledgers.lots.named(vehicle);
  if (known && !known.at.away)
    throw conflict(whereIs(known), 'Only a vehicle that is away, or a new one, can be added.');
  if (vehicle !== undefined && !roster.network.whole)
    throw invalid(
      'vehicle',
      vehicle,
      'A named vehicle cannot be divided.',
      'Give `depot` and `vehicles` instead.',
    );
  const { depot, kind } = whereAndWhat(command, day, ledgers, context);
  const at = indexOf(roster, 'depot', depot);
  if (absence === undefined) requireRoom(ledgers, at, vehicles);
  add(ledgers, defined({ vehicles, name: vehicle, kind, at: known?.at }), at);
  if (ledgers.gained[at] > LIMITS.vehicles)
    throw invalid('vehicles', vehicles, 'Too many for one depot.', 'Add fewer.');

  const data = defined({ depot, vehicles, vehicle, kind, reason });
  if (absence === undefined)
    return { type: 'VehiclesAdded', date: day.date, data: { ...data, ...outcomeOf(day, ledgers) } };
  return {
    type: 'VehiclesRestored',
    date: day.date,
    data: { ...data, absence, ...briefOutcomeOf(day, ledgers) },
  };
}

export function lendVehicles(command: CommandOf<'Lend'>, day: Day, { fleet, time }: Context): DayFact {
  const { vehicles, vehicle, kind, to, reason } = command;
  const ledgers = plannedLedgersOf(day, fleet, time);
  const { roster } = ledgers;
  if (command.from !== undefined) indexOf(roster, 'depot', command.from, 'from');
  const borrower = indexOf(roster, 'depot', to, 'to');
  const toItself = invalid.bind(null, 'to', to, 'A depot cannot lend to itself.', 'Name another.');
  if (command.from === to) throw toItself();
  // Those that came from there go back first, then the depot's own. A hired vehicle is never lent.
  const pick = (lots: Lot[]): Lot[] =>
    preferring(
      lots.filter(({ hirer }) => hirer === undefined),
      (lot) => !isGuest(lot),
    ).sort((one, other) => Number(other.at.home === to) - Number(one.at.home === to));
  const { at, lots } = findWaiting(ledgers, command, ['from', command.from], 'cannot be lent', pick);
  if (at === borrower) throw toItself();
  requireRoom(ledgers, borrower, vehicles);
  const from = roster.depots.ids[at];
  lendByHand(ledgers, lots, { from, to, vehicles });
  const data = { ...defined({ from, to, vehicles, vehicle, kind, reason }), ...outcomeOf(day, ledgers) };
  return { type: 'VehiclesLent', date: day.date, data };
}

/** Two named vehicles change places. The counts stay as they are. */
export function swapVehicles(command: CommandOf<'Swap'>, day: Day, { fleet, time }: Context): DayFact {
  const { vehicle, with: other, reason } = command;
  const ledgers = plannedLedgersOf(day, fleet, time);
  const pair = [findNamed(ledgers, vehicle), findNamed(ledgers, other, 'with')];
  if (vehicle === other) throw invalid('with', other, 'That is the same vehicle.', 'Name another.');
  const away = pair.find(({ at }) => at.away);
  if (away) throw conflict(whereIs(away), 'Undo its breakdown or remove its absence first.');
  pair.forEach((lot, at) => takePlaceOf(ledgers, lot, pair[1 - at]));
  const data = { vehicle, with: other, reason, ...briefOutcomeOf(day, ledgers) };
  return { type: 'VehiclesSwapped', date: day.date, data };
}

function takePlaceOf(ledgers: Ledgers, lot: Lot, other: Lot): void {
  const { fleet, consumers } = ledgers.roster;
  const at = consumers.index.get(other.at.consumer!);
  if (at !== undefined && lot.kind !== other.kind) {
    const { id, kind } = fleet.consumers[at];
    if (standInCost(fleet, lot.kind, kind) === undefined)
      throw conflict(
        `"${lot.name}" is a "${lot.kind}", and "${id}" needs a "${kind}".`,
        'Take a vehicle that can serve it.',
      );
    // What stood in in the morning is part of the plan's cost.
    const undone = other.at.direct ? [] : standInsOf(ledgers, [other], at);
    ledgers.standIns = withLoans(withoutLoans(ledgers.standIns, undone), standInsOf(ledgers, [lot], at));
  }
  ledgers.lots.move(lot, other.at);
}

/** A named vehicle comes back where it was taken out, or else where it is listed. */
function whereAndWhat(
  { vehicle, depot: givenDepot, kind: givenKind }: CommandOf<'Add'>,
  day: Day,
  { roster }: Ledgers,
  { currentFleet }: Context,
): { depot: string; kind?: string } {
  const { kinds = [], depots } = roster.fleet;
  const listed = [...(day.forecast?.vehicles ?? []), ...((currentFleet ?? roster.fleet).vehicles ?? [])].find(
    ({ id }) => id !== undefined && id === vehicle,
  );
  const takenOut = [...day.breakdowns, ...(day.absences ?? [])].findLast(({ transfers }) =>
    transfers?.some(({ name }) => name !== undefined && name === vehicle),
  );
  const depot =
    givenDepot ?? (takenOut?.depot || listed?.depot) ?? (depots.length === 1 ? depots[0].id : undefined);
  if (depot === undefined) throw invalid('depot', undefined, 'Missing.', 'Say at which depot it is.');
  if (kinds.length === 0) return { depot };
  const ownKind = listed && (listed.kind ?? kinds[0].id);
  if (ownKind !== undefined && (givenKind ?? ownKind) !== ownKind)
    throw invalid('kind', givenKind, `"${vehicle}" is a "${ownKind}".`, 'Leave the kind out.');
  const kind = givenKind ?? ownKind ?? (kinds.length === 1 ? kinds[0].id : undefined);
  if (kinds.some(({ id }) => id === kind)) return { depot, kind };
  throw invalid('kind', kind, 'Missing.', `Give one of ${kinds.map(({ id }) => `"${id}"`).join(', ')}.`);
}
