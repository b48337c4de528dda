import { LIMITS } from '#documents/limits.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import { entryOf, type Figures } from '#documents/values.js';
import { clockText } from '../cells/calendar.js';
import { FigureReader } from '../cells/figure-reader.js';
import type { Moment } from '../cells/fleet-clock.js';
import { isBlank } from '../cells/figure-text.js';
import type { Match } from '../consumers/consumer-directory.js';
import { warnOfUnitInHeader } from '../doubts/other-columns.js';
import { warnOfStrayDates } from '../doubts/stray-dates.js';
import { warnOfUnusualFigures } from '../doubts/unusual-figures.js';
import { cellAt, type Place, type Row } from '../sheet.js';
import type { Table } from '../table.js';
import type { DemandImport } from './demand-import.js';

interface Page {
  requests: Figures;
  /** Undefined once a figure has come without a time, since the calls would not add up to the requests. */
  calls: (Call & { order: number })[] | undefined;
  /** Where each consumer's first figure stands. Three lists take far less memory than one of objects. */
  sources: { ids: string[]; rows: Row[]; columns: number[]; indexes?: Map<string, number> };
  /** The codes that were used, of the consumers that have several. */
  codes?: Set<string>;
  /** Where a consumer's last return stands. */
  returns?: Map<string, [Row, number]>;
}

/** What is left of a sum once its returns have cancelled it. */
const ROUNDING = 1e-9;

/** Adds up a table's figures by date and consumer. */
export class DemandBook {
  private readonly figures: FigureReader;
  private readonly pages: Map<string, Page> = new Map();
  private readonly isSummed: boolean;
  private readonly table: Table;
  hasBlanks: boolean = false;

  constructor(
    private readonly work: DemandImport,
    figureColumns: number[],
    role: 'demand' | 'request' = 'demand',
  ) {
    this.table = work.table;
    this.figures = new FigureReader(this.table, new Set(figureColumns), { unit: work.fleet.demandUnit });
    this.isSummed = this.table.options.duplicates === 'sum';
    for (const column of figureColumns) this.table.use({ [role]: column });
    if (figureColumns.length === 1) warnOfUnitInHeader(work, figureColumns[0]);
  }

  /** Checks a cell's figure, and enters it if both the day and the consumer are known. */
  enter(row: Row, column: number, when: Moment | undefined, who: Match | undefined): void {
    if (isBlank(cellAt(row, column))) return void (this.hasBlanks = true);
    const figure = this.figures.read(row, column, -LIMITS.demand, LIMITS.demand);
    if (figure !== undefined && figure < 0 && !this.isSummed) {
      const remedy =
        "Give at least 0. If it is a return, take it off the day's orders with the option duplicates=sum.";
      return this.table.refuse(row, column, 'Too small.', remedy);
    }
    if (figure === undefined || when === undefined || who === undefined) return;

    const page = this.pageOf(when.date);
    const earlier = entryOf(page.requests, who.id);
    const isRepeat =
      who.code === undefined ? earlier !== undefined : !addNew((page.codes ??= new Set()), who.code);
    if (isRepeat && !this.isSummed) {
      const remedy = 'Keep one of them, or add them up with the option duplicates=sum.';
      return this.table.refuse(
        row,
        column,
        `"${who.id}" already has a figure for this day, ${earlier}.`,
        remedy,
      );
    }
    if ((page.requests[who.id] = (earlier ?? 0) + figure) > LIMITS.demand) {
      this.table.refuse(
        row,
        column,
        `The sum for "${who.id}" is too large.`,
        `Give at most ${LIMITS.demand}.`,
      );
    }
    if (earlier === undefined) {
      page.sources.ids.push(who.id);
      page.sources.rows.push(row);
      page.sources.columns.push(column);
    }
    if (figure < 0) (page.returns ??= new Map()).set(who.id, [row, column]);
    if (figure === 0) return;
    if (when.clock === undefined || when.order === undefined) page.calls = undefined;
    else
      page.calls?.push({
        at: clockText(when.clock).slice(0, 5),
        consumer: who.id,
        demand: figure,
        order: when.order,
      });
  }

  /** Oldest first. */
  close(): HistoryDay[] {
    const days = Array.from(this.pages, ([date, page]) => {
      this.settleReturns(page);
      const calls = callsOf(page);
      return { date, requests: page.requests, ...(calls.length > 0 && { calls }) };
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

  private pageOf(date: string): Page {
    let page = this.pages.get(date);
    if (!page)
      this.pages.set(date, (page = { requests: {}, calls: [], sources: { ids: [], rows: [], columns: [] } }));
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

/** By time, and within one time as the file lists them. Returns come off a consumer's last calls. */
function callsOf({ calls = [], requests, returns }: Page): Call[] {
  const left = new Map(Array.from(returns?.keys() ?? [], (id) => [id, requests[id]]));
  return calls
    .sort((first, second) => first.order - second.order)
    .flatMap(({ at, consumer, demand }) => {
      const most = left.get(consumer);
      if (most === undefined) return { at, consumer, demand };
      if (demand < 0 || most < ROUNDING) return [];
      left.set(consumer, most - demand);
      return { at, consumer, demand: Math.min(demand, most) };
    });
}
