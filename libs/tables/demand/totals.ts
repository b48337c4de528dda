// Tells a report's totals from its data: by their labels, or else by their sums.
import { isFigure } from '../cells/figure-text.js';
import { isSummary, isTotal, mentionsTotal, whatIsTotalled } from '../layout/labels.js';
import { type Cell, cellAt, type Row } from '../sheet.js';
import { type DemandColumns, type DemandImport, keyColumns } from './demand-import.js';
import { RowGroups } from './row-groups.js';

/** The rows that sum up those above them. */
export function totalsBelow(work: DemandImport, rows: Row[], columns: DemandColumns): Set<Row> {
  const shapes = new Set<string>();
  const scan = (): Set<Row> => {
    const totals = new Set<Row>();
    const groups = new RowGroups(columns);
    for (const row of rows) {
      if (isLabelledTotal(groups, row, work, columns) || isBareTotal(groups, row, columns, shapes)) {
        totals.add(row);
        groups.close();
      } else groups.add(row);
    }
    return totals;
  };
  const found = scan();
  // Bare totals that were found show what those of a single row look like.
  const totals = shapes.size > 0 ? scan() : found;
  checkGrandTotal(work, rows, totals, columns);
  return totals;
}

function isLabelledTotal(
  groups: RowGroups,
  row: Row,
  { directory, depots }: DemandImport,
  columns: DemandColumns,
): boolean {
  if (!row.cells.some(mentionsTotal)) return false;
  const [consumer, date] = [cellAt(row, columns.consumer), cellAt(row, columns.date)];
  const isNamed = (cell: Cell): boolean => directory.has(cell) || depots.has(cell);
  if (mentionsTotal(date) || cellAt(row, columns.consumer ?? columns.date) === '') return true;
  if (mentionsTotal(consumer) && !directory.has(consumer)) {
    return isSummary(consumer) || isNamed(whatIsTotalled(consumer)) || groups.addUpTo(row, 1);
  }
  // As under a column of products. A note may say "total" too, but then the sum is another.
  return row.cells.some((cell) => isTotal(cell) && !isNamed(cell)) && groups.addUpTo(row, 1);
}

/** It has no word but those of the row above, and lacks a label that this had. */
function isBareTotal(groups: RowGroups, row: Row, columns: DemandColumns, shapes: Set<string>): boolean {
  const { last } = groups;
  const keys = keyColumns(columns);
  if (!last || !keys.some((column) => cellAt(row, column) === '' && cellAt(last, column) !== ''))
    return false;
  const isNew = (cell: Cell, column: number): boolean =>
    cell !== '' && cell !== cellAt(last, column) && (keys.includes(column) || !isFigure(cell));
  const shape = keys.filter((column) => cellAt(row, column) === '').join();
  if (row.cells.some(isNew) || !groups.addUpTo(row, shapes.has(shape) ? 1 : 2)) return false;
  shapes.add(shape);
  return true;
}

function checkGrandTotal(
  { table }: DemandImport,
  rows: Row[],
  totals: Set<Row>,
  columns: DemandColumns,
): void {
  const last = rows.at(-1);
  if (!last || !totals.has(last) || !last.cells.some(isTotal) || columns.figures.length === 0) return;
  const groups = new RowGroups(columns);
  for (const row of rows) if (!totals.has(row)) groups.add(row);
  if (
    !groups.last ||
    !columns.figures.every((column) => isFigure(cellAt(last, column))) ||
    groups.addUpTo(last, 1)
  )
    return;
  const remedy = 'Check that no row is missing or counted twice.';
  table.warn(last, columns.figures[0], 'This total is not the sum of the rows above it.', remedy);
}

/** The rows that sum up those below them, as in a pivot table's outline. If any does, the first does. */
export function totalsAbove(
  { directory, depots }: DemandImport,
  rows: Row[],
  columns: DemandColumns,
): Set<Row> {
  const first = rows.at(0);
  const keys = keyColumns(columns);
  const inner = first && keys.find((column) => cellAt(first, column) === '');
  const isHead = (row: Row): boolean => {
    const consumer = cellAt(row, columns.consumer);
    return inner === undefined ? depots.has(consumer) && !directory.has(consumer) : cellAt(row, inner) === '';
  };
  if (!first || !isHead(first)) return new Set();

  const heads = rows.flatMap((row, index) => (isHead(row) ? [index] : []));
  const totals = heads.filter((head, index) => {
    const groups = new RowGroups({ figures: columns.figures });
    for (const row of rows.slice(head + 1, heads[index + 1]))
      if (!row.cells.some(mentionsTotal)) groups.add(row);
    return groups.addUpTo(rows[head], 1);
  });
  return new Set(totals.map((index) => rows[index]));
}
