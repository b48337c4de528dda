import type { DateOrder } from '#documents/table.js';
import { type Cell, cellAt, type Row } from '../sheet.js';
import type { Table } from '../table.js';
import { parseDate, type Readings } from './date-text.js';

const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** Reads the dates of a table, which share one order of day, month and year. */
export class DateReader {
  private readonly parsed: Map<Cell, string | Readings | undefined> = new Map();
  /** The orders that the dates leave open. */
  private readonly orders: DateOrder[];
  private hasRefusedAmbiguity: boolean = false;

  constructor(
    private readonly table: Table,
    cells: Cell[],
  ) {
    for (const cell of cells) {
      if (!this.parsed.has(cell)) this.parsed.set(cell, parseDate(cell, table.sheet.date1904));
    }
    const unsettled = [...this.parsed.values()].filter((date) => typeof date === 'object');
    this.orders = table.options.dateOrder ? [table.options.dateOrder] : likeliestOrders(unsettled);
    if (unsettled.length > 0 && this.orders.length === 1) table.reading.dateOrder = this.orders[0];
  }

  /** Undefined for a bad cell, which is reported. */
  read(row: Row, column: number): string | undefined {
    const cell = cellAt(row, column);
    const date = this.parsed.get(cell);
    if (typeof date === 'string') return date;
    if (date === undefined) {
      const message = cell === '' ? 'Empty.' : 'Not a date.';
      return this.table.refuse(row, column, message, 'Give a real date with its year, such as 2026-03-02.');
    }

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
    const choices = this.orders.map(
      (order) => `dateOrder=${order} for the ${ORDER_NAMES[order]}${date[order] ? ` (${date[order]})` : ''}`,
    );
    return this.table.refuse(
      row,
      column,
      'Ambiguous: the dates do not settle the order of day and month.',
      `Give the option ${choices.join(', or ')}.`,
    );
  }
}

/** The orders under which the most dates are real. */
function likeliestOrders(dates: Readings[]): DateOrder[] {
  // Two-digit years come first only between dashes, as in 26-03-02.
  const orders: DateOrder[] = dates.some(({ separator }) => separator === '-')
    ? ['dmy', 'mdy', 'ymd']
    : ['dmy', 'mdy'];
  const counts = orders.map((order) => dates.filter((date) => date[order] !== undefined).length);
  const likeliest = orders.filter((_, index) => counts[index] === Math.max(...counts));
  // Wherever dates are written with dots, the day comes first.
  return likeliest.includes('dmy') && dates.every(({ separator }) => separator === '.') ? ['dmy'] : likeliest;
}
