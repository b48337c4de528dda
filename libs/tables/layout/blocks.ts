// Reports repeat their header on each page, and people put one table under another.
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { headerKey, matchColumns, type Vocabulary } from './headers.js';
import { overflowOf } from './stray-rows.js';

export interface Block {
  header: Row;
  rows: Row[];
}

/** Splits a table's rows at each further header, and refuses those that are wider than theirs. */
export function blocksOf(
  table: Table,
  first: Row,
  isHeader: (row: Row, index: number, block: Block) => boolean,
): Block[] {
  let block: Block = { header: first, rows: [] };
  const blocks = [block];
  let overflows = overflowOf(table.sheet, first);
  table.rows.forEach((row, index) => {
    if (isHeader(row, index, block)) {
      table.skip(row, 'repeatedHeader');
      blocks.push((block = { header: row, rows: [] }));
      overflows = overflowOf(table.sheet, row);
    } else if (overflows(row)) table.refuseOverflow(row);
    else block.rows.push(row);
  });
  return blocks;
}

/** Makes one list of all the blocks, with each one's columns in the order of the first. */
export function joinBlocks<Role extends string>(
  table: Table,
  vocabulary: Vocabulary<Role>,
  required: Role[],
): void {
  const { header } = table;
  if (!header) return;
  const keys = header.cells.map(headerKey);
  const own = matchColumns(header, vocabulary);
  const roles = required.filter((role) => role in own.columns);
  const isHeader = (row: Row): boolean => {
    if (
      row.cells.every((cell, column) => cell === cellAt(header, column)) &&
      row.cells.length === keys.length
    )
      return true;
    if (roles.length < 2 || row.cells.some((cell) => /^\d/.test(textOf(cell)))) return false;
    const { columns, count } = matchColumns(row, vocabulary);
    return count > 0 && roles.every((role) => role in columns);
  };

  table.rows = blocksOf(table, header, isHeader).flatMap((block) => {
    const theirs = block.header.cells.map(headerKey);
    if (theirs.every((key, column) => key === (keys[column] ?? ''))) return block.rows;
    const places = new Map(theirs.map((key, column) => [key, column]));
    const { columns } = matchColumns(block.header, vocabulary);
    const stranger = (Object.values(columns) as number[]).find((column) => !keys.includes(theirs[column]));
    if (stranger !== undefined) {
      table.ask(
        block.header,
        stranger,
        'A table with other columns begins here.',
        'Give all the same headers, or import each alone.',
      );
      return [];
    }
    return block.rows.map((row) => ({
      number: row.number,
      cells: keys.map((key) => cellAt(row, places.get(key))),
    }));
  });
}
