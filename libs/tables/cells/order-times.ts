import type { DateOrder } from '#documents/table.js';
import type { KnownFleet } from '../known-fleet.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { daysOf } from './calendar.js';
import { DATE_ORDERS, parseDay, splitMoment, type WrittenDate } from './date-text.js';
import { isBlank } from './figure-text.js';
import { FleetClock, type Moment } from './fleet-clock.js';
import { parseTime, saysUtc, type WrittenTime } from './time-text.js';

const ROWS_COMPARED = 1_000;

/** When each row was ordered, by the fleet's clock. A cell that cannot be read costs its row no more than a warning. */
export function readOrderTimes(
  table: Table,
  rows: Row[],
  columns: { ordered: number; time?: number | undefined },
  days: (Moment | undefined)[],
  fleet: KnownFleet,
): (Moment | undefined)[] {
  const parsed = new Map<string, WrittenDate | undefined>();
  const written = rows.map((row): { date: WrittenDate | undefined; time: WrittenTime | undefined } => {
    const { rest, time } = splitMoment(cellAt(row, columns.ordered), table.sheet.date1904);
    if (!parsed.has(rest)) parsed.set(rest, parseDay(rest));
    return { date: parsed.get(rest), time: time ?? parseTime(cellAt(row, columns.time)) };
  });
  const dateAt = (index: number, order: DateOrder): string | undefined => {
    const { date } = written[index];
    return typeof date === 'object' ? date[order] : date;
  };
  // An order is placed near its day, which settles dates such as 03/04/2026.
  const distance = (order: DateOrder): number =>
    days
      .slice(0, ROWS_COMPARED)
      .reduce(
        (sum, day, index) =>
          sum + (Math.abs(daysOf(day?.date ?? '') - daysOf(dateAt(index, order) ?? '1900-01-01')) || 0),
        0,
      );
  const order =
    table.reading.dateOrder ?? DATE_ORDERS.toSorted((first, second) => distance(first) - distance(second))[0];

  const clock = new FleetClock(fleet);
  const isUtc = saysUtc(table.headerOf(columns.ordered));
  const isBare = written.every(({ time }) => !time?.seconds);
  return rows.map((row, index) => {
    const [date, { time }] = [dateAt(index, order), written[index]];
    if (date === undefined) {
      if (!isBlank(textOf(cellAt(row, columns.ordered))))
        table.warn(
          row,
          columns.ordered,
          'Not a date, so the row is not taken as booked.',
          'Write it as 2026-03-02 14:30.',
        );
      return undefined;
    }
    return (time && !isBare && clock.place(date, isUtc ? { offset: 0, ...time } : time)) || { date };
  });
}
