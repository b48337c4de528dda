import { isFigure, worthOf } from '../cells/figure-text.js';
import { type Cell, cellAt, type Row } from '../sheet.js';
import type { DemandColumns } from './demand-import.js';

/** Figures are often shown rounded, so their sum is only near the total shown. */
const SUM_TOLERANCE = 0.005;
const MARKS = ['point', 'comma'] as const;

/** The runs of rows that a total could stand for: all, or since the last total, gap or change of label. */
export class RowGroups {
  private readonly rows: Row[] = [];
  private readonly starts = { table: 0, total: 0, gap: 0, consumer: 0, date: 0 };
  private readonly labels: Record<'consumer' | 'date', Cell> = { consumer: '', date: '' };
  /** The sums of the first rows under each decimal mark, worked out only once a total is in question. */
  private readonly sums = { point: [0], comma: [0] };
  private readonly figures: Set<number>;

  constructor(private readonly columns: DemandColumns) {
    this.figures = new Set(columns.figures);
  }

  get last(): Row | undefined {
    return this.rows.at(-1);
  }

  add(row: Row): void {
    if (row.number - 1 !== this.last?.number) this.starts.gap = this.rows.length;
    for (const key of ['consumer', 'date'] as const) {
      const label = cellAt(row, this.columns[key]);
      if (label !== '' && label !== this.labels[key])
        [this.labels[key], this.starts[key]] = [label, this.rows.length];
    }
    this.rows.push(row);
  }

  close(): void {
    this.starts.total = this.rows.length;
  }

  addUpTo(total: Row, fewestRows: number): boolean {
    if (!total.cells.some((cell, column) => this.figures.has(column) && isFigure(cell))) return false;
    const end = this.rows.length;
    return MARKS.some((mark) => {
      const worth = ({ cells }: Row): number =>
        cells.reduce<number>(
          (sum, cell, column) => (this.figures.has(column) ? sum + worthOf(cell, mark) : sum),
          0,
        );
      const sums = this.sums[mark];
      while (sums.length <= end) sums.push(sums[sums.length - 1] + worth(this.rows[sums.length - 1]));
      const shown = worth(total);
      return Object.values(this.starts).some(
        (start) =>
          end - start >= fewestRows &&
          Math.abs(sums[end] - sums[start] - shown) <= SUM_TOLERANCE * Math.abs(shown),
      );
    });
  }
}
