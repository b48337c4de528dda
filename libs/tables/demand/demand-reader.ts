import { LIMITS } from '#documents/limits.js';
import { entryOf, type Figures } from '#documents/values.js';
import { FigureReader } from '../cells/figure-reader.js';
import { parseNumber } from '../cells/number-text.js';
import { isTotal, mentionsTotal } from '../layout/synonyms.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { excerpt, type SkipReason, type Table } from '../table.js';
import type { ConsumerDirectory } from './consumer-directory.js';

/** The columns that say whose and which day's figures a row holds. */
interface KeyColumns {
  consumer?: number;
  date?: number;
}

const MOST_SKIPPED_CONSUMERS_LISTED = 1_000;
/** Figures are often shown rounded, so their sum is only near the total shown. */
const SUM_TOLERANCE = 0.005;

/** What requests and history share: rows that give a figure for a consumer of the fleet. */
export class DemandReader {
  private readonly figures: FigureReader;
  private readonly figureColumns: Set<number>;
  private readonly unknown: Set<string> = new Set();

  constructor(
    private readonly table: Table,
    private readonly directory: ConsumerDirectory,
    figureColumns: number[],
  ) {
    this.figureColumns = new Set(figureColumns);
    this.figures = new FigureReader(table, this.figureColumns);
  }

  /** The rows that have figures, less totals and notes. */
  dataRows(keys: KeyColumns): Row[] {
    const rows: Row[] = [];
    for (const row of this.table.rows) {
      const reason = this.reasonToSkip(row, keys, rows);
      if (reason) this.table.skip(row, reason);
      else rows.push(row);
    }
    return rows;
  }

  /** The consumer that a cell names. Undefined for a bad cell, which is reported, and for one to skip. */
  consumer(row: Row, column: number): string | undefined {
    const { table } = this;
    const cell = cellAt(row, column);
    const id = row === table.header ? this.directory.findHeader(cell) : this.directory.find(cell);
    if (id) return id;
    if (id === null) return table.refuse(row, column, 'Several consumers go by this name.', 'Give the id.');
    if (cell === '' || typeof cell === 'object') {
      return table.refuse(row, column, 'No consumer is named.', "Give the consumer's id.");
    }

    const text = String(cell);
    const isFirst = !this.unknown.has(text);
    this.unknown.add(text);
    if (table.options.unknownConsumers === 'skip') {
      if (isFirst && this.unknown.size <= MOST_SKIPPED_CONSUMERS_LISTED)
        table.reading.skippedConsumers.push(excerpt(text));
      if (row !== table.header) table.skip(row, 'unknownConsumer');
    } else if (isFirst) {
      // Reported once: a misspelt consumer on every day would hide all other bad cells.
      table.refuse(row, column, 'The fleet has no such consumer.', () => this.remedyForUnknown(text));
    }
    return undefined;
  }

  /** Checks a cell's figure, and enters it in a day's figures if both the day and the consumer are known. */
  enter(row: Row, column: number, figures: Figures | undefined, id: string | undefined): void {
    if (cellAt(row, column) === '') return;
    const figure = this.figures.read(row, column, 0, LIMITS.demand);
    if (figure === undefined || figures === undefined || id === undefined) return;

    const earlier = entryOf(figures, id);
    if (earlier === undefined) figures[id] = figure;
    else if (this.table.options.duplicates !== 'sum') {
      const remedy = 'Keep one of them, or add them up with the option duplicates=sum.';
      this.table.refuse(row, column, `"${id}" already has a figure for this day, ${earlier}.`, remedy);
    } else if ((figures[id] = earlier + figure) > LIMITS.demand) {
      this.table.refuse(row, column, `The sum for "${id}" is too large.`, `Give at most ${LIMITS.demand}.`);
    }
  }

  /** Whether the option `unknownConsumers` leaves this cell's figures out, unchecked. */
  isSkipped(cell: Cell): boolean {
    return this.table.options.unknownConsumers === 'skip' && this.unknown.has(textOf(cell));
  }

  private reasonToSkip(row: Row, keys: KeyColumns, above: Row[]): SkipReason | undefined {
    const [consumer, date] = [cellAt(row, keys.consumer), cellAt(row, keys.date)];
    const isKnown = this.directory.has(consumer);
    const hasFigure = (test: (cell: Cell) => boolean): boolean =>
      row.cells.some((cell, column) => this.figureColumns.has(column) && test(cell));

    if (mentionsTotal(date) || (!isKnown && isTotal(consumer))) return 'total';
    const lacksKey = cellAt(row, keys.consumer ?? keys.date) === '';
    if (lacksKey && row.cells.some(mentionsTotal)) return 'total';
    if (lacksKey && date === '') {
      if (!hasFigure(hasDigit)) return 'note';
      if (row === this.table.rows.at(-1) && this.sumsUp(row, above)) return 'total';
    }
    // An unknown consumer with no figure stays: it may be a whole row under another delimiter.
    const isBlank = !hasFigure((cell) => cell !== '');
    return isBlank && (isKnown || lacksKey || keys.consumer === undefined) ? 'noFigure' : undefined;
  }

  private remedyForUnknown(text: string): string {
    const nearest = this.directory.nearest(text);
    const mend = nearest === undefined ? 'Mend the id' : `Did you mean "${nearest}"? Mend the id`;
    return `${mend}, add the consumer to the fleet, or leave it out with the option unknownConsumers=skip.`;
  }

  /** Whether a row with no label holds the sums of the rows above it, under either decimal mark. */
  private sumsUp(last: Row, above: Row[]): boolean {
    return (['point', 'comma'] as const).some((mark) => {
      const valueOf = (cell: Cell): number => {
        const parsed = parseNumber(cell);
        return (typeof parsed === 'object' ? parsed[mark] : parsed) ?? 0;
      };
      const sums = new Float64Array(last.cells.length);
      for (const { cells } of above)
        cells.slice(0, sums.length).forEach((cell, column) => (sums[column] += valueOf(cell)));
      const isSum = (cell: Cell, column: number): boolean =>
        sums[column] > 0
          ? Math.abs(valueOf(cell) - sums[column]) <= SUM_TOLERANCE * sums[column]
          : valueOf(cell) === 0;
      return (
        above.length > 1 &&
        last.cells.every((cell, column) => !this.figureColumns.has(column) || isSum(cell, column))
      );
    });
  }
}

function hasDigit(cell: Cell): boolean {
  return /\d/.test(textOf(cell));
}
