import { isBlank, isFigure } from '../cells/figure-text.js';
import { isDate } from '../layout/column-sample.js';
import { fillLabelsDown, fillOrdersDown, repeatDittos } from '../layout/labels-given-once.js';
import { isTotal } from '../layout/labels.js';
import { withoutSkipped } from '../layout/skipped-rows.js';
import { type Cell, cellAt, filledColumns, type Row, setCell, textOf } from '../sheet.js';
import type { SkipReason } from '../table.js';
import { type DemandColumns, type DemandImport, keyColumns } from './demand-import.js';
import { totalsAbove, totalsBelow } from './totals.js';

/** Makes a list of a report: the rows that have figures, each with all its labels, less totals and notes. */
export function dataRows(work: DemandImport, rows: Row[], columns: DemandColumns): Row[] {
  const { table, directory } = work;
  const keys = keyColumns(columns);
  const labels = columns.depot === undefined ? keys : [...keys, columns.depot];
  const figures = new Set(columns.figures);
  repeatDittos(table, rows, [...labels, ...figures], (cell) => directory.has(cell));
  if (columns.order !== undefined)
    fillOrdersDown(
      table,
      rows,
      columns.order,
      columns.ordered === undefined ? labels : [...labels, columns.ordered],
    );

  const above = totalsAbove(work, rows, columns);
  const below = totalsBelow(
    work,
    rows.filter((row) => !above.has(row)),
    columns,
  );
  const grouped = rows.filter((row) => !below.has(row));

  const hasFigure = ({ cells }: Row): boolean =>
    cells.some((cell, column) => figures.has(column) && isFigure(cell));
  const hasLabel = ({ cells }: Row): boolean =>
    cells.some(
      (cell, column) => cell !== '' && !figures.has(column) && (keys.includes(column) || !isFigure(cell)),
    );
  for (const column of labels) {
    fillLabelsDown(
      table,
      grouped,
      column,
      (row) => hasFigure(row) && hasLabel(row) && !above.has(row),
      column === columns.depot,
    );
  }

  const listed = rows.filter((row) => {
    const reason = below.has(row) || above.has(row) ? 'total' : reasonToSkip(work, row, columns, figures);
    if (reason) table.skip(row, reason);
    return !reason;
  });
  return withoutSkipped(table, listed);
}

/** For `countRows`: gives each row but totals and lone notes a figure of 1, in a column beyond the table's. */
export function countRows({ table, directory }: DemandImport, consumer: number | undefined): number {
  const column = table.width + 1;
  for (const row of table.rows) {
    const isData = filledColumns(row).length > Math.min(1, table.width - 1) && !row.cells.some(isTotal);
    if (isData || directory.has(cellAt(row, consumer))) setCell(row, column, 1);
  }
  table.assume('Each row counts as one.');
  return column;
}

function reasonToSkip(
  work: DemandImport,
  row: Row,
  columns: DemandColumns,
  figures: Set<number>,
): SkipReason | undefined {
  const [consumer, date] = [cellAt(row, columns.consumer), cellAt(row, columns.date)];
  const hasFigure = (test: (cell: Cell) => boolean): boolean =>
    row.cells.some((cell, column) => figures.has(column) && test(cell));
  const isKeyed = (): boolean => work.directory.find(consumer) !== undefined || isDate(date);

  if (hasFigure((cell) => !isBlank(cell))) {
    const isWords = !hasFigure((cell) => typeof cell !== 'string' || /\d/.test(cell));
    return isWords && consumer === '' && !isKeyed() ? 'note' : undefined;
  }
  if (isKeyed()) return 'noFigure';
  return filledColumns(row).length === 1 && isUnsplit(work, textOf(row.cells[filledColumns(row)[0]]))
    ? undefined
    : 'note';
}

/** A whole row under another delimiter must be refused, and not pass for a note. */
function isUnsplit({ directory }: DemandImport, text: string): boolean {
  const [, label] = /^(.*?)[\s,;|:=]+-?\d[\d.,]*$/.exec(text) ?? [];
  return label !== undefined && (directory.has(label) || /\S[,;|\t]-?\d[\d.,]*$/.test(text));
}
