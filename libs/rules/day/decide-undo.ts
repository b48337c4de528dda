import type { Return, TakenOut } from '#documents/day.js';
import type { DataOf, DayFact } from '#documents/event-data.js';
import type { Transfer } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import { deliver, setSettlements } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { countOf } from '../ledgers/lot-book.js';
import { keyOf } from '../ledgers/lots.js';
import { add, placeWith, reverse, takeOut } from '../ledgers/transfers.js';
import { waitingIn } from '../ledgers/vehicle-ledger.js';
import { conflict, Rejection } from '../rejection.js';
import { exceeds } from '../tolerances.js';
import type { CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import { findWaiting, whereIs } from './find-vehicles.js';
import { briefOutcomeOf, postingsOf } from './outcome.js';

type Addition = NonNullable<Day['additions']>[number];
type Effect = Pick<DataOf<'EntryUndone'>, 'consumer' | 'adjustment'>;

/** Takes a mistaken entry off the day, as if it had never been made. The log keeps both. */
export function undo(
  { list, position, reason }: CommandOf<'Undo'>,
  day: Day,
  { fleet, time }: Context,
): DayFact {
  const ledgers = ledgersOf(day, fleet, time);
  const entry = day[list]?.find((one) => one.position === position);
  if (!entry) {
    const remedy = `Take a position from the day's \`${list}\`.`;
    throw new Rejection(
      'not-found',
      `None of the ${list} of ${day.date} has the position ${position}.`,
      remedy,
    );
  }
  let effect: Effect;
  if ('as' in entry) {
    setSettlements(
      ledgers,
      ledgers.settlements.filter((other) => other !== entry),
    );
    effect = { consumer: entry.consumer };
  } else if ('time' in entry) effect = undoReturn(entry, day, ledgers);
  else if (list === 'additions') effect = undoAddition(entry, day, ledgers);
  else effect = undoTakingOut(entry, day, ledgers);
  const outcome = (day.allocation || effect.adjustment ? briefOutcomeOf : postingsOf)(day, ledgers);
  return {
    type: 'EntryUndone',
    date: day.date,
    data: { list, position, ...effect, reason: reason ?? null, ...outcome },
  };
}

function undoReturn(entry: Return, day: Day, ledgers: Ledgers): Effect {
  const { consumer, direct = false, vehicles, served } = entry;
  const at = ledgers.roster.consumers.index.get(consumer)!;
  const to = { depot: ledgers.roster.fleet.consumers[at].depot };
  reverseAll(
    entry.transfers ?? [{ vehicles, from: placeWith(ledgers, at, direct), to }],
    entry,
    day,
    ledgers,
  );
  deliver(ledgers, at, -served, -vehicles);
  return { consumer };
}

function undoAddition(entry: Addition, day: Day, ledgers: Ledgers): Effect {
  const { depot, vehicles, position, transfers = [{ vehicles, to: { depot } }] } = entry;
  if (position > day.planOrigin!.position) {
    reverseAll(transfers, entry, day, ledgers);
    return {};
  }
  // A later plan has placed them, so they are taken from wherever they now wait.
  const [{ name: vehicle, kind }] = transfers;
  const where: [string, string | undefined] = ['depot', vehicle === undefined ? depot : undefined];
  const found = findWaiting(ledgers, { vehicles, vehicle, kind }, where, 'cannot be taken back', (lots) =>
    lots.reverse(),
  );
  takeOut(ledgers, found.lots, vehicles, found.at);
  return { adjustment: { depot: ledgers.roster.depots.ids[found.at], vehicles: -vehicles } };
}

function undoTakingOut(entry: TakenOut, day: Day, ledgers: Ledgers): Effect {
  const { depot, consumer, direct = true, vehicles, served = 0, position } = entry;
  const { consumers, depots } = ledgers.roster;
  const at = consumer === undefined ? undefined : consumers.index.get(consumer);
  const from = at === undefined ? { depot } : placeWith(ledgers, at, direct);
  const { transfers = [{ vehicles, from, to: { away: true } }] } = entry;
  if (day.planOrigin && position > day.planOrigin.position) {
    reverseAll(transfers, entry, day, ledgers);
    if (at !== undefined) deliver(ledgers, at, -served);
    return defined({ consumer });
  }
  requireUnmoved(transfers, entry, day, ledgers);
  if (!day.plan) {
    for (const { from: _, to, ...equal } of transfers) ledgers.lots.move({ ...equal, at: to }, undefined);
    return {};
  }
  // The plan did without them, so they join a reserve.
  const home = depots.index.get(depot) ?? 0;
  const own = transfers.filter(({ hirer }) => hirer === undefined);
  for (const { from: _, to, ...equal } of own) add(ledgers, { ...equal, at: to }, home);
  return { adjustment: { depot: depots.ids[home], vehicles: countOf(own) } };
}

function reverseAll(transfers: Transfer[], entry: { position: number }, day: Day, ledgers: Ledgers): void {
  for (const transfer of transfers) {
    requireUnmoved([transfer], entry, day, ledgers);
    reverse(ledgers, transfer);
  }
}

function requireUnmoved(
  transfers: Transfer[],
  { position }: { position: number },
  day: Day,
  ledgers: Ledgers,
): void {
  const remedy = 'Undo what moved it first. If it was sent, recall it.';
  for (const { from, to, ...equal } of transfers) {
    const { name, vehicles } = equal;
    const lot = name === undefined ? undefined : ledgers.lots.named(name);
    if (lot) {
      const hasMoved = [day.returns, day.breakdowns, day.absences].some((entries) =>
        entries?.some(
          (later) => later.position > position && later.transfers?.some((one) => one.name === name),
        ),
      );
      const isThere = lot.at.consumer === undefined && lot.at.depot === to!.depot;
      if (hasMoved || !isThere) throw conflict(`The vehicle has moved since: ${whereIs(lot)}`, remedy);
    } else if (to!.depot !== undefined) {
      const depot = to!.depot;
      const all = ledgers.lots.at({ depot }, waitingIn(ledgers)[ledgers.roster.depots.index.get(depot)!]);
      const there = countOf(all.filter((one) => keyOf(one) === keyOf({ ...equal, at: to! })));
      if (exceeds(vehicles, there))
        throw conflict(
          `The vehicle has moved since: depot "${depot}" has ${there} such waiting, not ${vehicles}.`,
          remedy,
        );
    }
  }
}
