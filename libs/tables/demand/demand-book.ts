import { LIMITS } from '#documents/limits.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import { entryOf, figureOf, type Figures } from '#documents/values.js';
import { clockText } from '../cells/calendar.js';
import { FigureReader } from '../cells/figure-reader.js';
import { isBlank } from '../cells/figure-text.js';
import type { Moment } from '../cells/fleet-clock.js';
import type { Match } from '../consumers/consumer-directory.js';
import { warnOfUnitInHeader } from '../doubts/other-columns.js';
import { warnOfStrayDates } from '../doubts/stray-dates.js';
import { warnOfUnusualFigures } from '../doubts/unusual-figures.js';
import { choice } from '../options.js';
import { cellAt, type Place, type Row } from '../sheet.js';
import type { Table } from '../table.js';
import type { DemandImport } from './demand-import.js';

/** A figure as the table gives it. */
export interface Entry {
  row: Row;
  consumer: string;
  demand: number;
}

interface Page {
  requests: Figures;
  /** Undefined if the table does not say what was booked. */
  booked?: Figures;
  /** Undefined once a figure has come without a time, since the calls would not add up to the requests. */
  calls: (Call & { order: number })[] | undefined;
  /** Kept for bookings alone. */
  entries: Entry[];
  /** Where each consumer's first figure stands. Three lists take far less memory than one of objects. */
  sources: { ids: string[]; rows: Row[]; columns: number[]; indexes?: Map<string, number> };
  /** The codes that were used, of the consumers that have several. */
  codes?: Set<string>;
  /** Where a consumer's last return stands. */
  returns?: Map<string, [Row, number]>;
}

/** What is left of a sum once its returns have cancelled it. */
const ROUNDING = 1e-9;

const ADD_UP = [choice('Add them up', { duplicates: 'sum' })];
const TAKE_OFF = [choice("Take returns off the day's orders", { duplicates: 'sum' })];

/** Adds up a table's figures by date and consumer. */
export class DemandBook {
  private readonly figures: FigureReader;
  private readonly pages: Map<string, Page> = new Map();
  private readonly isSummed: boolean;
  private readonly table: Table;
  private readonly entered: Set<string> = new Set();
  hasBlanks: boolean = false;

  constructor(
    private readonly work: DemandImport,
    figureColumns: number[],
  ) {
    const table = (this.table = work.table);
    this.figures = new FigureReader(table, new Set(figureColumns), { unit: work.fleet.demandUnit });
    const isOrderBook = work.name === 'bookings' && [...table.roles.values()].includes('order');
    const { duplicates = isOrderBook || table.options.countRows === 'true' ? 'sum' : 'refuse' } =
      table.options;
    this.isSummed = duplicates === 'sum';
    for (const column of figureColumns)
      table.use({ [work.name === 'requests' ? 'request' : 'demand']: column });
    if (figureColumns.length === 1) warnOfUnitInHeader(work, figureColumns[0]);
  }

  /** Checks a cell's figure, and enters it if both the day and the consumer are known. `booked` is all of it, or a part. */
  enter(
    row: Row,
    column: number,
    when: Moment | undefined,
    who: Match | undefined,
    booked?: boolean | number,
  ): void {
    if (isBlank(cellAt(row, column))) return void (this.hasBlanks = true);
    const figure = this.figures.read(row, column, -LIMITS.demand, LIMITS.demand);
    if (figure !== undefined && figure < 0 && !this.isSummed) {
      const words =
        "Give at least 0. If it is a return, take it off the day's orders with the option duplicates=sum.";
      return this.table.refuse(row, column, 'Too small.', { words, choices: TAKE_OFF });
    }
    if (figure === undefined || when === undefined || who === undefined) return;
    this.entered.add(who.id);
    if (!this.covers(when)) return;

    const page = this.pageOf(when.date);
    if (!this.add(page, { row, column }, who, figure)) return;
    if (booked !== undefined) {
      const part = typeof booked === 'number' ? booked : booked ? figure : 0;
      page.booked ??= {};
      if (part !== 0) page.booked[who.id] = figureOf(page.booked, who.id) + part;
    }
    if (this.work.name === 'bookings') page.entries.push({ row, consumer: who.id, demand: figure });
    if (figure === 0) return;
    if (when.clock === undefined || when.order === undefined) return void (page.calls = undefined);
    const call = {
      at: clockText(when.clock).slice(0, 5),
      consumer: who.id,
      demand: figure,
      order: when.order,
    };
    page.calls?.push(booked === true ? { ...call, booked } : call);
  }

  /** Whether a date is within the options `from` and `to`. */
  covers({ date }: Moment): boolean {
    const { from = date, to = date } = this.work.name === 'requests' ? {} : this.table.options;
    return from <= date && date <= to;
  }

  hasEntered(id: string): boolean {
    return this.entered.has(id);
  }

  /** Oldest first. */
  close(): HistoryDay[] {
    const days = Array.from(this.pages, ([date, page]): HistoryDay => {
      this.settleReturns(page);
      const inOrder = page.calls?.sort((first, second) => first.order - second.order) ?? [];
      const calls = lessReturns(page, inOrder).map(({ order, ...call }) => call);
      const { requests, booked } = page;
      return {
        date,
        requests,
        ...(booked && { booked: within(requests, booked) }),
        ...(calls.length > 0 && { calls }),
      };
    }).sort((first, second) => (first.date < second.date ? -1 : 1));

    const placeOf = (date: string, id: string): Place => {
      const { sources } = this.pageOf(date);
      const { ids, rows, columns } = sources;
      const index = (sources.indexes ??= new Map(ids.map((each, at) => [each, at]))).get(id) ?? 0;
      return { row: rows[index], column: columns[index] };
    };
    warnOfUnusualFigures(this.work, days, placeOf);
    warnOfStrayDates(this.work, days, placeOf);
    return days;
  }

  /** Of a closed book of bookings. */
  entriesOn(date: string): Entry[] {
    const page = this.pageOf(date);
    return lessReturns(page, page.entries);
  }

  /** By date, the codes that were used for the consumers that have had several. */
  codesUsed(): Record<string, string[]> {
    return Object.fromEntries(
      [...this.pages].flatMap(([date, { codes }]) => (codes ? [[date, [...codes]]] : [])),
    );
  }

  private add(page: Page, { row, column }: Place, who: Match, figure: number): boolean {
    const earlier = entryOf(page.requests, who.id);
    const isRepeat =
      who.code === undefined ? earlier !== undefined : !addNew((page.codes ??= new Set()), who.code);
    if (isRepeat && !this.isSummed) {
      const words = 'Keep one of them, or add them up with the option duplicates=sum.';
      this.table.ask(row, column, `"${who.id}" already has a figure for this day, ${earlier}.`, {
        words,
        choices: ADD_UP,
      });
      return false;
    }
    if ((page.requests[who.id] = (earlier ?? 0) + figure) > LIMITS.demand)
      this.table.ask(row, column, `The sum for "${who.id}" is too large.`, `Give at most ${LIMITS.demand}.`);
    if (earlier === undefined) {
      page.sources.ids.push(who.id);
      page.sources.rows.push(row);
      page.sources.columns.push(column);
    }
    if (figure < 0) (page.returns ??= new Map()).set(who.id, [row, column]);
    return true;
  }

  private pageOf(date: string): Page {
    let page = this.pages.get(date);
    if (!page) {
      page = { requests: {}, calls: [], entries: [], sources: { ids: [], rows: [], columns: [] } };
      this.pages.set(date, page);
    }
    return page;
  }

  private settleReturns({ requests, returns }: Page): void {
    for (const [id, [row, column]] of returns ?? []) {
      if (requests[id] < -ROUNDING) {
        const message = "Returns exceed this consumer's orders on that day, so its demand is taken as 0.";
        this.table.warn(row, column, message, 'Date a return as its order is dated.');
      }
      if (requests[id] < ROUNDING) requests[id] = 0;
    }
  }
}

function addNew(set: Set<string>, item: string): boolean {
  return set.size < set.add(item).size;
}

function within(requests: Figures, booked: Figures): Figures {
  const parts = Object.entries(booked).map(([id, part]) => [id, Math.min(part, requests[id])] as const);
  return Object.fromEntries(parts.filter(([, part]) => part > ROUNDING));
}

/** Returns come off a consumer's last orders. */
function lessReturns<Order extends { consumer: string; demand: number }>(
  { requests, returns }: Page,
  orders: Order[],
): Order[] {
  if (!returns) return orders;
  const left = new Map(Array.from(returns.keys(), (id) => [id, requests[id]]));
  return orders.flatMap((order) => {
    const most = left.get(order.consumer);
    if (most === undefined) return order;
    if (order.demand < 0 || most < ROUNDING) return [];
    left.set(order.consumer, most - order.demand);
    return { ...order, demand: Math.min(order.demand, most) };
  });
}
