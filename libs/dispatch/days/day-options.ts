import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { DayOptions, PlanningOptions } from '#documents/planning-options.js';
import { figureOf, sumOf, type Figures } from '#documents/values.js';
import { sizeOf, type Stock } from '#documents/vehicles.js';
import type { Day } from '#rules/day/day.js';
import { openingStockOf } from '#rules/day/opening-stock.js';
import { consumerIn } from '#rules/day/roster.js';
import { defined, sumById, unlessEmpty } from '#rules/figures.js';
import { isPlainStock, poolCountOf, stockOf, type StockChange } from '#rules/plan/stock.js';
import { differs, exceeds, minus, plus } from '#rules/tolerances.js';
import { readAway } from '../absences/read-away.js';
import type { FleetVersions } from '../fleets/fleet-versions.js';
import { idAfter, readRenames } from '../fleets/renames.js';

/** What a plan must know of a day, besides the day itself. */
export interface DayFacts {
  /** The fleet that the plan is to pin. */
  fleet: Fleet;
  away?: StockChange[];
  /** The id in that fleet of one of the day's consumers. */
  presentId?: (id: string) => string;
}

export async function readDayFacts(
  manager: EntityManager,
  fleets: FleetVersions,
  day: Day,
  fleet: Fleet,
): Promise<DayFacts> {
  const away = await readAway(manager, fleets, { fleetId: day.fleet, fleet }, day.date);
  if (!day.requests || !day.planOrigin) return { fleet, away };
  const [renames, since] = [await readRenames(manager, day.fleet), day.planOrigin.fleetVersion];
  return { fleet, away, presentId: (id) => idAfter(renames, id, since) };
}

/**
 * Fills in what `given` leaves open: first from the day's forecast, then from `standing` options. It adds the day's
 * vehicles and its order book.
 */
export function optionsForDay(
  given: PlanningOptions,
  day: Day,
  facts: DayFacts,
  standing: PlanningOptions = {},
): DayOptions {
  const { vehicles: _, ...forecast } = day.forecast ?? {};
  const options = { ...standing, ...forecast, ...given };
  const book = orderBookOf(day, facts);
  const promised = plus(sumOf(book.bookings ?? {}), sumOf(book.carried ?? {}));
  if (given.totalDemand !== undefined && exceeds(promised, given.totalDemand)) {
    const message = `Less than the ${promised} that is booked or carried in.`;
    const remedy = `Give at least ${promised}, or leave it out.`;
    throw new InputError({ field: 'totalDemand', value: given.totalDemand, message, remedy });
  }
  if (options.totalDemand !== undefined) options.totalDemand = Math.max(options.totalDemand, promised);

  const stock = withGivenSize(
    openingStockOf(day, facts.fleet, facts.away, standing.fleetSize),
    given,
    facts.fleet,
  );
  if (!isPlainStock(stock) || !isPlainStock(stockOf(facts.fleet, {})))
    return { ...options, ...book, fleetSize: sizeOf(stock), vehicles: stock };
  const isAsListed = !differs(sizeOf(stock), options.fleetSize ?? facts.fleet.size);
  return { ...options, ...book, ...(!isAsListed && { fleetSize: sizeOf(stock) }) };
}

/** The booked and carried demand that is still to be served, in the fleet's ids. */
export function orderBookOf(
  day: Day,
  { fleet, presentId = (id) => id }: DayFacts,
): Pick<DayOptions, 'bookings' | 'carried'> {
  const settled = sumById((day.settlements ?? []).map(({ consumer, demand }) => [consumer, demand]));
  const open = (figures: Figures, taken: (id: string) => number): Figures =>
    sumById(
      Object.entries(figures)
        .map(([id, demand]) => [presentId(id), minus(demand, taken(id))] as const)
        .filter(([id, demand]) => demand > 0 && consumerIn(fleet, id)),
    );
  return defined({
    bookings: day.bookings && open(day.bookings, (id) => figureOf(settled, id)),
    carried: unlessEmpty(
      open(day.carried ?? {}, (id) => minus(figureOf(settled, id), figureOf(day.bookings, id))),
    ),
  });
}

function withGivenSize(stock: Stock, { fleetSize }: PlanningOptions, fleet: Fleet): Stock {
  if (fleetSize === undefined) return stock;
  if (poolCountOf(stock) <= 1) return stockOf(fleet, { vehicles: stock, fleetSize });
  if (fleetSize === sizeOf(stock) || fleetSize === fleet.size) return stock;
  throw new InputError({
    field: 'fleetSize',
    value: fleetSize,
    message: `The day has ${sizeOf(stock)} vehicles of several kinds or depots, and a number does not say which are meant.`,
    remedy: "Leave it out. Enter an absence, or give the day's `vehicles` in its forecast.",
  });
}
