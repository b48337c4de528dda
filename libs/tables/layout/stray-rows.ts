import { filledColumns, type Row, type Sheet, textOf } from '../sheet.js';

const DIGITS = /^\d+$/;

/** The number of the table's last row. Lone cells below it, after an empty row, are footnotes. */
export function lastRowOfData(rows: Row[], headerNumber: number): number {
  let last = rows.findLastIndex((row) => filledColumns(row).length > 1);
  if (last < 0 || rows[last].number <= headerNumber) return Infinity;
  while (rows[last + 1]?.number === rows[last].number + 1) last++;
  return rows[last].number;
}

/** Tells the rows of a text in which an unquoted delimiter split a cell, as in `P1,13,75`. */
export function overflowOf(sheet: Sheet, header: Row): (row: Row) => boolean {
  const headed = header.cells.findLastIndex((cell) => cell !== '') + 1;
  return ({ cells }) => {
    if (sheet.origin.format !== 'csv' || cells.length <= header.cells.length) return false;
    if (cells.findLastIndex((cell) => cell !== '') >= headed) return true;
    // The spill may have pushed out nothing but an empty last cell.
    const isDigits = cells.map((cell) => DIGITS.test(textOf(cell)));
    return (
      sheet.origin.delimiter === 'comma' && isDigits.some((digits, column) => digits && isDigits[column + 1])
    );
  };
}
