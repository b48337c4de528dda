import type { Fleet } from '#documents/fleet.js';
import type { Stock, Transfer } from '#documents/vehicles.js';
import { daysAfter } from '../calendar.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { lotsWith } from '../ledgers/transfers.js';
import { including, stockOf, without, type StockChange } from '../plan/stock.js';
import { minus } from '../tolerances.js';
import type { Day } from './day.js';

interface Entry {
  position: number;
  depot: string;
  vehicles: number;
  transfers?: Transfer[];
}

/**
 * The vehicles that a plan for the day may use: its forecast's or the fleet's, less those that are `away` or broken
 * down, and with those that were added. A forecast is already net of the absences that name no vehicle.
 */
export function openingStockOf(
  day: Day,
  fleet: Fleet,
  away: StockChange[] = [],
  standingSize?: number,
): Stock {
  const { vehicles, fleetSize } = day.forecast ?? {};
  const isNet = vehicles !== undefined || fleetSize !== undefined;
  const [named, unnamed] = [true, false].map((has) =>
    away.filter(({ name }) => (name !== undefined) === has),
  );
  const listed = stockOf(fleet, { vehicles, fleetSize: isNet ? undefined : standingSize });
  const isPlaced = listed.some(({ depot }) => depot !== undefined);
  let stock = named.reduce(without, listed);
  const namedAway = listed.length - stock.length;
  if (fleetSize !== undefined)
    stock = stockOf(fleet, { vehicles: stock, fleetSize: minus(fleetSize, namedAway) });
  // An absence that came after the plan is not in the forecast either.
  const late = (day.absences ?? []).flatMap(changesOf).filter(({ name }) => name === undefined);
  stock = (isNet ? late : unnamed).reduce(without, stock);

  const additions = new Set<Entry>(day.additions);
  const entries = [...day.breakdowns, ...additions].sort((first, second) => first.position - second.position);
  for (const entry of entries) {
    for (const change of changesOf(entry))
      stock = additions.has(entry) ? including(stock, change, isPlaced) : without(stock, change);
  }
  return stock;
}

/** The day's vehicles that are still on their trips on a later date. One that has come back is not. */
export function stillGoneOn(
  date: string,
  day: Day,
  pinned: Fleet,
): (StockChange & { consumer: string; until: string })[] {
  const ledgers = ledgersOf(day, pinned);
  return ledgers.roster.fleet.consumers.flatMap(({ id: consumer, depot, tripDays = 1 }, at) => {
    const until = tripDays > 1 ? daysAfter(day.date, tripDays - 1) : day.date;
    if (until < date) return [];
    return [...lotsWith(ledgers, at, true), ...lotsWith(ledgers, at, false)]
      .filter(({ hirer }) => hirer === undefined)
      .map(({ vehicles, name, kind, at: place }) => ({
        vehicles,
        name,
        kind,
        depot: place.home ?? place.depot ?? depot,
        consumer,
        until,
      }));
  });
}

/** Hired vehicles are no part of the stock. */
function changesOf({ depot, vehicles, transfers = [{ vehicles }] }: Entry): StockChange[] {
  return transfers
    .filter(({ hirer }) => hirer === undefined)
    .map(({ from, to, ...which }) => ({
      ...which,
      depot: from?.home ?? from?.depot ?? (depot || undefined),
    }));
}
