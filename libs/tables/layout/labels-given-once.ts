import { type Cell, cellAt, type Row } from '../sheet.js';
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

  const message = `${gaps.length} empty cell(s) under "${table.headerOf(column)}" take the label above them.`;
  if (isRisky || gaps.length < USUAL_SHARE * rows.length)
    table.warn(gaps[0][0], column, message, 'Fill them in if that is wrong.');
  else table.assume(message);
  for (const [row, cell] of gaps) {
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
  }
}
