import { isFigure } from '../cells/figure-text.js';
import type { DemandImport } from '../demand/demand-import.js';
import { isWrittenDate } from '../layout/column-sample.js';
import { filledColumns } from '../sheet.js';
import type { Table } from '../table.js';

/** Doubts that come from how the file was saved, whatever table it holds. */
export function warnOfFileForm(table: Table): void {
  if (table.sheet.warning) table.warnOfFile(table.sheet.warning.sentence, table.sheet.warning.choices);
  for (const row of table.rows) {
    if (row.strayQuote !== undefined) {
      const message = 'This quote is taken as part of the text, and what follows as further cells and rows.';
      table.warn(row, row.strayQuote, message, 'Close it, or remove it.');
    }
    if (row.isHidden) {
      const remedy = 'To leave it out, delete it, or copy the rows that show to a new sheet.';
      table.warn(row, filledColumns(row)[0], 'This row is hidden or filtered out, but is read.', remedy);
    }
  }
}

/** Rows above the header are taken for titles. */
export function warnOfDataAbove({ table, directory }: DemandImport): void {
  for (const row of table.titles) {
    const [first, ...others] = filledColumns(row).map((column) => row.cells[column]);
    const isKey = isWrittenDate(first) || (directory.has(first) && !isFigure(first));
    if (!isKey || !others.some(isFigure)) continue;
    table.warn(
      row,
      filledColumns(row)[0],
      'This row stands above the header, so it is not read.',
      'Move the header to the top.',
    );
  }
}
