import { parseNumber } from '../cells/number-text.js';
import { isTotal, mentionsTotal } from '../layout/synonyms.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { type SkipReason, type Table } from '../table.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';

/** The columns that say whose and which day's figures a row holds. */
interface KeyColumns {
  consumer?: number;
  date?: number;
}

/** Figures are often shown rounded, so their sum is only near the total shown. */
const SUM_TOLERANCE = 0.005;

/** What requests and history share: rows that give a figure for a consumer of the fleet. */
export class DataRows {
  private readonly figureColumns: Set<number>;

  constructor(
    private readonly table: Table,
    private readonly directory: ConsumerDirectory,
    figureColumns: number[],
  ) {
    this.figureColumns = new Set(figureColumns);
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
