import writeXlsxFile, { type Cell as WorkbookCell } from 'write-excel-file/node';
import { InputError } from '#documents/input-error.js';
import { parseNumber } from './cells/number-text.js';
import { guardText } from './text/text-guard.js';
import { escapeText } from './xlsx/cell-text.js';

export type TableCell = string | number | null;
export type TableFormat = 'csv' | 'xlsx';

export interface OutgoingTable {
  /** The sheet's name in a workbook. */
  name: string;
  columns: readonly string[];
  rows: readonly (readonly TableCell[])[];
}

export const TABLE_MEDIA_TYPES: Record<TableFormat, string> = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** What Excel can open. */
const WORKBOOK = { rows: 1_048_576, columns: 16_384, cellLength: 32_767, sheetNameLength: 31 };
const [NARROWEST_COLUMN, WIDEST_COLUMN] = [10, 50];

/** Writes a table in which text stays text, and which the readers here give back value for value. */
export async function writeTable(table: OutgoingTable, format: TableFormat): Promise<Uint8Array> {
  return format === 'csv' ? writeCsv(table) : writeWorkbook(table);
}

function writeCsv({ columns, rows }: OutgoingTable): Uint8Array {
  const lines = [columns, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`);
  // Without the byte-order mark, Excel reads UTF-8 as the local code page.
  return Buffer.from(`\ufeff${lines.join('')}`);
}

function csvField(cell: TableCell): string {
  if (cell === null) return '';
  // 1.125 could be taken for 1125, and 1.1250 cannot.
  if (typeof cell === 'number') return isAmbiguous(String(cell)) ? `${cell}0` : String(cell);
  const text = guardText(cell);
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function isAmbiguous(text: string): boolean {
  const parsed = parseNumber(text);
  return typeof parsed === 'object' && parsed.comma !== undefined;
}

function writeWorkbook({ name, columns, rows }: OutgoingTable): Promise<Uint8Array> {
  const isTooLong = (cell: TableCell): boolean =>
    typeof cell === 'string' && cell.length > WORKBOOK.cellLength;
  if (
    rows.length >= WORKBOOK.rows ||
    columns.length > WORKBOOK.columns ||
    rows.some((row) => row.some(isTooLong))
  ) {
    throw new InputError({
      field: 'format',
      value: 'xlsx',
      message: 'The table has more rows, more columns or a longer cell than a workbook can hold.',
      remedy: 'Ask for csv, or for less.',
    });
  }
  const header = columns.map((column) => ({ value: escapeText(column), fontWeight: 'bold' as const }));
  const widthOf = (column: string, index: number): number =>
    rows.reduce((width, row) => Math.max(width, String(row[index] ?? '').length), column.length) + 2;
  return writeXlsxFile([header, ...rows.map((row) => row.map(workbookCell))], {
    sheet: sheetName(name),
    stickyRowsCount: 1,
    columns: columns.map((column, index) => ({
      width: Math.min(WIDEST_COLUMN, Math.max(NARROWEST_COLUMN, widthOf(column, index))),
    })),
  }).toBuffer();
}

function workbookCell(cell: TableCell): WorkbookCell {
  if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
  // The text format keeps 007 as text also after someone edits the cell.
  return cell === null || cell === '' ? null : { type: String, value: escapeText(String(cell)), format: '@' };
}

function sheetName(name: string): string {
  const allowed = name.replace(/[\p{Cc}[\]/\\:*?']/gu, ' ').trim();
  const short = allowed.slice(0, WORKBOOK.sheetNameLength).toWellFormed().trim();
  // Excel keeps the name History for itself.
  return /^history$/i.test(short) ? 'Demand history' : short || 'Table';
}
