import { choice } from '../options.js';
import { type Cell, cellAt, type Row, setCell } from '../sheet.js';
import type { Table } from '../table.js';
import { isDitto } from './labels.js';

/** With fewer empty cells than this share, they may as well be slips. */
const USUAL_SHARE = 0.2;

/** Puts the cell above in the place of each ditto mark. `isMeant` spares a name that only looks like one. */
export function repeatDittos(
  table: Table,
  rows: Row[],
  columns: number[],
  isMeant: (cell: Cell, row: Row) => boolean,
): void {
  const wanted = new Set(columns);
  const above: Cell[] = [];
  for (const row of rows) {
    row.cells.forEach((cell, column) => {
      if (cell === '' || !wanted.has(column)) return;
      if (above[column] === undefined || !isDitto(cell) || isMeant(cell, row))
        return void (above[column] = cell);
      row.cells[column] = above[column];
      table.assume('A ditto mark repeats the cell above it.');
    });
  }
}

/**
 * Gives a label to the rows below it that `continue` its group, as in a pivot table. Where a label is written out
 * twice running, an empty cell is an omission instead, and is left to be refused.
 */
export function fillLabelsDown(
  table: Table,
  rows: Row[],
  column: number,
  continues: (row: Row) => boolean,
  isRisky: boolean = false,
): void {
  const gaps: [Row, Cell][] = [];
  let label: Cell = '';
  for (const row of rows) {
    const cell = cellAt(row, column);
    if (cell !== '' && cell === label) return;
    if (cell !== '') label = cell;
    else if (label !== '' && continues(row)) gaps.push([row, label]);
  }
  if (gaps.length === 0) return;

  // A pivot table leaves its outer labels empty, so a row that has a label further left is likelier a slip.
  const isInner = gaps.some(([{ cells }]) => cells.slice(0, column).some((cell) => cell !== ''));
  const isDoubtful = isInner || gaps.length < USUAL_SHARE * rows.length;
  if (isDoubtful && !isRisky && table.faults.mode === 'skip') return;

  const message = `${gaps.length} empty cell(s) under "${table.headerOf(column)}" take the label above them.`;
  const choices = isRisky ? [] : [choice('Leave those rows out', { badRows: 'skip' })];
  if (isRisky || isDoubtful)
    table.warn(gaps[0][0], column, message, { words: 'Fill them in if that is wrong.', choices });
  else table.assume(message);
  for (const [row, cell] of gaps) setCell(row, column, cell);
}

/** Shops write an order's date and consumer on its first line alone. */
export function fillOrdersDown(table: Table, rows: Row[], order: number, columns: number[]): void {
  rows.forEach((row, index) => {
    if (index === 0 || cellAt(row, order) === '' || cellAt(row, order) !== cellAt(rows[index - 1], order))
      return;
    for (const column of columns.filter(
      (at) => cellAt(row, at) === '' && cellAt(rows[index - 1], at) !== '',
    )) {
      setCell(row, column, cellAt(rows[index - 1], column));
      table.assume('A further line of an order takes what it leaves empty from the line above.');
    }
  });
}
