import { type Block, blocksOf } from '../layout/blocks.js';
import { headerKey } from '../layout/headers.js';
import { mentionsTotal } from '../layout/labels.js';
import { type Cell, cellAt, filledColumns, type Row } from '../sheet.js';
import type { DemandImport } from './demand-import.js';

/** A block begins at a row with no key that has the first header's corner, or that names what its columns are. */
export function wideBlocks(
  { table }: DemandImport,
  key: number,
  isKey: (cell: Cell) => boolean,
  namesColumns: (row: Row, next: Row | undefined, isAfterGap: boolean) => boolean,
): Block[] {
  // Every wide layout has a header.
  const header = table.header as Row;
  const corner = headerKey(cellAt(header, key));
  const { rows } = table;
  const blocks = blocksOf(table, header, (row, index, block) => {
    const cell = cellAt(row, key);
    if (
      row.number === block.header.number + 1 ||
      isKey(cell) ||
      mentionsTotal(cell) ||
      filledColumns(row).every((column) => column === key)
    )
      return false;
    const isAfterGap = row.number - 1 !== rows[index - 1]?.number;
    return (corner !== '' && headerKey(cell) === corner) || namesColumns(row, rows.at(index + 1), isAfterGap);
  });
  table.addHeaders(blocks.map((block) => block.header));
  return blocks;
}
