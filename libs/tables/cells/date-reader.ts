import type { DateOrder } from '#documents/table.js';
import type { KnownFleet } from '../known-fleet.js';
import { choice } from '../options.js';
import { cellAt, type Place, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { likeliestOrders, mangledYears, swapEvidence, swapped } from './date-order.js';
import { parseDay, type Readings, splitMoment, type WrittenDate } from './date-text.js';
import { FleetClock, type Moment } from './fleet-clock.js';
import { parseTime, saysUtc, type WrittenTime } from './time-text.js';

/** Where a date stands, and its time if that has a column of its own. */
export interface DateCell extends Place {
  timeColumn?: number | undefined;
}

const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** The fleet's date and time for each item. Undefined for a bad one, which is reported where it first stands. */
export function readDates<Item>(
  table: Table,
  items: Item[],
  cellOf: (item: Item) => DateCell,
  fleet: KnownFleet,
): (Moment | undefined)[] {
  // A long table repeats its dates, so each is read once.
  const distinct: DateCell[] = [];
  const places = new Map<string, number>();
  const indexes = items.map((item) => {
    const cell = cellOf(item);
    const date = textOf(cellAt(cell.row, cell.column));
    const key =
      cell.timeColumn === undefined ? date : `${date}\n${textOf(cellAt(cell.row, cell.timeColumn))}`;
    if (date === '' || !places.has(key)) places.set(key, distinct.push(cell) - 1);
    return places.get(key) as number;
  });
  const moments = readDistinct(table, distinct, fleet);
  return indexes.map((index, at) => {
    if (!moments[index]) table.faults.repeat(distinct[index].row.number, cellOf(items[at]).row.number);
    return moments[index];
  });
}

function readDistinct(table: Table, cells: DateCell[], fleet: KnownFleet): (Moment | undefined)[] {
  const parts = cells.map(({ row, column }) => splitMoment(cellAt(row, column), table.sheet.date1904));
  const written = new Map<string, WrittenDate | undefined>();
  for (const { rest } of parts) if (!written.has(rest)) written.set(rest, parseDay(rest));

  const days = new DayReader(table, [...written.values()], fleet.date);
  const dates = cells.map((cell, index) => days.read(cell, written.get(parts[index].rest)));
  const times = cells.map((cell, index) => timeBeside(table, cell) ?? parts[index].time);
  return onFleetDates(table, cells, dates, inStatedZone(table, cells[0], times), new FleetClock(fleet));
}

function timeBeside(table: Table, { row, timeColumn }: DateCell): WrittenTime | undefined {
  const cell = cellAt(row, timeColumn);
  if (timeColumn === undefined || cell === '') return undefined;
  const time = parseTime(cell);
  if (!time)
    table.warn(row, timeColumn, 'Not a time of day, so its date keeps no times.', 'Write it as 14:30.');
  return time;
}

function inStatedZone(
  { header }: Table,
  first: DateCell | undefined,
  times: (WrittenTime | undefined)[],
): (WrittenTime | undefined)[] {
  const isUtc = [first?.column, first?.timeColumn].some(
    (column) => header && header !== first?.row && saysUtc(textOf(cellAt(header, column))),
  );
  return isUtc ? times.map((time) => time && { offset: 0, ...time }) : times;
}

function onFleetDates(
  table: Table,
  cells: DateCell[],
  dates: (string | undefined)[],
  times: (WrittenTime | undefined)[],
  clock: FleetClock,
): (Moment | undefined)[] {
  const place = (index: number, hasDayStart?: boolean): Moment | undefined => {
    const [date, time] = [dates[index], times[index]];
    if (date === undefined || time === undefined) return date === undefined ? date : { date };
    return clock.place(date, time, hasDayStart) ?? { date };
  };
  // Databases write a bare date as its midnight: in any zone, or in the fleet's and then converted.
  if (times.every((time) => !time?.seconds)) return dates.map((date) => (date ? { date } : undefined));
  const isBare = cells.every((_, index) => !place(index)?.clock);
  const moments = cells.map((_, index) => place(index, !isBare));

  const isMoved = moments.some((moment, index) => moment?.date !== dates[index]);
  if (isMoved) table.assume(`Some times belong to another date by the fleet's clock, in ${clock.timeZone}.`);
  // UTC is the zone of a fleet that was never given one.
  const local = moments.findIndex((moment, index) => times[index]?.offset && moment?.date !== dates[index]);
  if (local >= 0 && clock.timeZone === 'UTC') {
    const message = `This is put on ${moments[local]?.date}, since the fleet keeps UTC.`;
    table.warn(cells[local].row, cells[local].column, message, "Set the fleet's timeZone if that is wrong.");
  }
  return isBare ? moments.map((moment) => moment && { date: moment.date }) : moments;
}

/** Reads the dates of a table, which share one order of day, month and year. */
class DayReader {
  /** The orders that the dates leave open. */
  private readonly orders: DateOrder[];
  private readonly swap: ReturnType<typeof swapEvidence>;
  private readonly mended: Map<string, string>;
  private hasRefusedAmbiguity: boolean = false;

  constructor(
    private readonly table: Table,
    written: (WrittenDate | undefined)[],
    near: string | undefined,
  ) {
    const dates = written.filter((date) => date !== undefined);
    const unsettled = dates.filter((date) => typeof date === 'object');
    this.orders = table.options.dateOrder ? [table.options.dateOrder] : likeliestOrders(unsettled, near);
    if (unsettled.length > 0 && this.orders.length === 1) table.reading.dateOrder = this.orders[0];
    this.swap = swapEvidence(dates, this.orders[0]);
    this.mended = mangledYears(dates, this.orders[0]);
  }

  read(cell: DateCell, date: WrittenDate | undefined): string | undefined {
    if (typeof date === 'object') return this.settle(cell, date);
    if (date !== undefined && this.mended.has(date)) return this.unmangle(cell, date);
    if (date !== undefined)
      return this.swap === 'none' || swapped(date) === date ? date : this.unswap(cell, date);
    const message = cellAt(cell.row, cell.column) === '' ? 'Empty.' : 'Not a date.';
    return this.table.refuse(
      cell.row,
      cell.column,
      message,
      'Give a real date with its year, such as 2026-03-02.',
    );
  }

  private unmangle({ row, column }: DateCell, date: string): string | undefined {
    const message = `A spreadsheet seems to have taken the first number of some dates for their year. This one is read as ${this.mended.get(date)}.`;
    this.table.warn(row, column, message, 'Check them, or export the dates again as 2026-03-02.', 'mangled');
    return this.mended.get(date);
  }

  private unswap({ row, column }: DateCell, date: string): string {
    const isMended = this.swap === 'clear' && this.table.sheet.origin.format === 'xlsx';
    const outcome = isMended ? 'They are swapped back.' : 'They are read as they stand.';
    this.table.warn(
      row,
      column,
      `A spreadsheet seems to have swapped day and month in the dates up to the 12th, and left the rest as text. ${outcome}`,
      'Check them, or write all dates as 2026-03-02.',
    );
    return isMended ? swapped(date) : date;
  }

  private settle({ row, column }: DateCell, date: Readings): string | undefined {
    const [first] = this.orders;
    if (this.orders.every((order) => date[order] === date[first])) {
      const remedy = 'Write all dates in one order, or give the right dateOrder option.';
      return (
        date[first] ?? this.table.refuse(row, column, `Not a date with the ${ORDER_NAMES[first]}.`, remedy)
      );
    }
    // One option settles them all, so one report is enough.
    if (this.hasRefusedAmbiguity) return undefined;
    this.hasRefusedAmbiguity = true;
    const options = this.orders.map(
      (order) => `dateOrder=${order} for the ${ORDER_NAMES[order]}${date[order] ? ` (${date[order]})` : ''}`,
    );
    return this.table.ask(row, column, 'Ambiguous: the dates do not settle the order of day and month.', {
      words: `Give the option ${options.join(', or ')}.`,
      choices: this.orders.map((dateOrder) =>
        choice(`Put the ${ORDER_NAMES[dateOrder]}${date[dateOrder] ? ` (${date[dateOrder]})` : ''}`, {
          dateOrder,
        }),
      ),
    });
  }
}
