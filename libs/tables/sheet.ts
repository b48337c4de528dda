import type { TableChoice, TableReading } from '#documents/table.js';

/** A formula that failed, such as `#N/A`, or that was saved without its result. */
export interface FailedCell {
  error: string;
}

/** Text is tidy, an empty cell is `''`, and a workbook's date is its ISO text. */
export type Cell = string | number | FailedCell;

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  number: number;
  cells: Cell[];
  /** The numbers behind the cells that a workbook shows as codes, such as 7 for C0007, by column. */
  unformatted?: Record<number, number | undefined>;
  /** The column in which a quote opens and was taken for text. */
  strayQuote?: number;
  isHidden?: true;
}

export interface Place {
  row: Row;
  column: number;
}

/** One way to see a file as rows: a sheet of a workbook, or a text split at one delimiter. */
export interface Sheet {
  origin: Pick<TableReading, 'format' | 'encoding' | 'delimiter' | 'sheet'>;
  /** Whether day numbers count from 1904, as in old Mac workbooks. */
  date1904?: boolean;
  /** A doubt about the file as a whole. */
  warning?: { sentence: string; choices: TableChoice[] } | undefined;
  /** The first rows that hold anything, up to `most`. */
  rows(most?: number): Promise<Row[]> | Row[];
}

export function cellAt(row: Row, column: number | undefined): Cell {
  return column === undefined ? '' : (row.cells[column] ?? '');
}

export function setCell({ cells }: Row, column: number, cell: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

export function textOf(cell: Cell): string {
  return typeof cell === 'object' ? cell.error : String(cell);
}

export function filledColumns(row: Row): number[] {
  const columns: number[] = [];
  row.cells.forEach((cell, column) => cell !== '' && columns.push(column));
  return columns;
}

/** The column that `$C` names in an option. */
export function columnLettered(name: string): number | undefined {
  const letters = /^\s*\$([A-Z]{1,3})\s*$/i.exec(name)?.[1].toUpperCase();
  return letters
    ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}
