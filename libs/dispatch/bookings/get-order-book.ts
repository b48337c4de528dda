import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { BookedDay, OrderBook } from '#documents/order-book.js';
import { parseDocument } from '#documents/parse-document.js';
import { reportPeriodSchema } from '#documents/report.js';
import { figureOf, sumOf } from '#documents/values.js';
import { sizeOf } from '#documents/vehicles.js';
import { coverOfBook } from '#planning/bookings/cover-of-book.js';
import { Clock } from '#platform/clock.js';
import { daysAfter } from '#rules/calendar.js';
import type { Day } from '#rules/day/day.js';
import { openingStockOf } from '#rules/day/opening-stock.js';
import { unlessEmpty } from '#rules/figures.js';
import { minus, plus } from '#rules/tolerances.js';
import type { OutgoingTable } from '#tables/write-table.js';
import { orderBookOf, readDayFacts, type DayFacts } from '../days/day-options.js';
import { DayReader } from '../days/day-reader.js';
import { readDay } from '../days/day-store.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';

const DEFAULT_DAYS = 14;

/** What is booked and carried on each date, against what the vehicles can cover. Default: two weeks from today. */
export class GetOrderBook extends Query<OrderBook> {
  constructor(
    readonly fleetId: string,
    readonly period: { from?: string; to?: string },
  ) {
    super();
  }
}

@QueryHandler(GetOrderBook)
export class GetOrderBookHandler implements IQueryHandler<GetOrderBook> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly reader: DayReader,
    private readonly clock: Clock,
  ) {}

  async execute({ fleetId, period }: GetOrderBook): Promise<OrderBook> {
    const { manager } = this.database;
    const { fleet } = await this.fleets.current(manager, fleetId);
    const { from = fleetDate(fleet, this.clock.now()), to = daysAfter(from, DEFAULT_DAYS - 1) } = period;
    parseDocument(reportPeriodSchema, { from, to }, 'query');
    await this.reader.catchUp(fleetId);

    const items: BookedDay[] = [];
    for (let date = from; date <= to; date = daysAfter(date, 1)) {
      const { day } = await readDay(manager, fleetId, date);
      items.push(bookedDayOf(day, await readDayFacts(manager, this.fleets, day, fleet)));
    }
    return { items };
  }
}

function bookedDayOf(day: Day, facts: DayFacts): BookedDay {
  const { fleet, away } = facts;
  const { bookings, carried = {} } = orderBookOf(day, facts);
  const stock = openingStockOf(day, fleet, away, fleet.morning?.fleetSize);
  const { uncovered, needed, hired } = coverOfBook({
    fleet,
    date: day.date,
    vehicles: stock,
    bookings,
    carried,
  });
  const demand = plus(sumOf(bookings ?? {}), sumOf(carried));
  return {
    ...{ date: day.date, isClosed: day.status === 'closed', bookings: bookings ?? null, carried, demand },
    ...{
      covered: minus(demand, sumOf(uncovered)),
      uncovered,
      overbooked: unlessEmpty(uncovered) !== undefined,
    },
    ...{ vehicles: sizeOf(stock), needed, hired },
  };
}

/** A row for each consumer of each date. */
export function orderBookSheet({ items }: OrderBook): OutgoingTable {
  return {
    name: 'Bookings',
    columns: ['date', 'consumer', 'bookings', 'carried', 'uncovered'],
    rows: items.flatMap(({ date, bookings, carried, uncovered }) =>
      Object.keys({ ...bookings, ...carried }).map((id) => [
        date,
        id,
        ...[bookings ?? {}, carried, uncovered].map((figures) => figureOf(figures, id)),
      ]),
    ),
  };
}
