import type { Consumer } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import type { Figures } from '#documents/values.js';
import { readDatedDemand } from './demand/dated-demand.js';
import type { KnownConsumer, KnownFleet } from './known-fleet.js';
import { storable } from './remarks.js';
import { cellAt, type Row, textOf } from './sheet.js';

export interface BookingRow {
  /** As a spreadsheet numbers it. */
  row: number;
  date: string;
  consumer: string;
  demand: number;
  order?: string;
  note?: string;
}

export interface BookingTable {
  /** By date, and within a date as the file lists them. None is negative: returns have come off. */
  rows: BookingRow[];
  /** Their sums, oldest first. */
  days: { date: string; bookings: Figures }[];
  /** Those that `unknownConsumers=add` makes. */
  newConsumers: Consumer[];
  /** Those in force, a layout's included. */
  options: TableOptions;
  reading: TableReading;
}

/** Reads an order book, within the options `from` and `to`. Only with one of those may it be empty. */
export function readBookingTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<BookingTable> {
  const source = { bytes, options, consumers, fleet };
  return readDatedDemand('bookings', source, ({ work: { table }, book, days, newConsumers }) => {
    const texts = [...table.roles].filter(([, role]) => role === 'order' || role === 'note');
    const textsOf = (row: Row): Pick<BookingRow, 'order' | 'note'> =>
      Object.fromEntries(
        texts
          .filter(([column]) => cellAt(row, column) !== '')
          .map(([column, role]) => {
            const longest = role === 'order' ? LIMITS.idLength : LIMITS.textLength;
            return [role, storable(textOf(cellAt(row, column)).slice(0, longest))];
          }),
      );
    const rows = days.flatMap(({ date }) =>
      book
        .entriesOn(date)
        .map(({ row, consumer, demand }) => ({ row: row.number, date, consumer, demand, ...textsOf(row) })),
    );
    return {
      rows,
      days: days.map(({ date, requests }) => ({ date, bookings: requests })),
      newConsumers,
      options: table.options,
      reading: table.finish((table.options.from ?? table.options.to) !== undefined),
    };
  });
}
