import { InputError, type InputIssue, MOST_ISSUES_KEPT } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { lastRowOfData } from './layout/stray-rows.js';
import { Remarks } from './remarks.js';
import { cellAt, columnLetters, type Row, type Sheet, textOf } from './sheet.js';

export type SkipReason = TableReading['skippedRows'][number]['reason'];

const MOST_SKIPPED_ROWS_LISTED = 20;

/** The rows under a header, with a record of how they are being read and of their bad cells. */
export class Table {
  /** The steps that make a list of a report replace these. */
  rows: Row[] = [];
  /** The rows above the header. */
  readonly titles: Row[] = [];
  readonly reading: TableReading;
  private readonly roles: Map<number, string> = new Map();
  private readonly issues: InputIssue[] = [];
  private readonly warnings: Remarks = new Remarks();
  private readonly assumptions: Remarks = new Remarks();
  private unlistedIssues: number = 0;
  readonly width: number;
  private readonly headers: Set<Row>;

  constructor(
    readonly sheet: Sheet,
    readonly header: Row | undefined,
    allRows: Row[],
    readonly options: TableOptions,
  ) {
    this.reading = {
      ...sheet.origin,
      headerRow: header?.number ?? null,
      columns: [],
      ignoredColumns: [],
      rowsRead: 0,
      skippedRows: [],
      skippedConsumers: [],
      assumptions: [],
      warnings: [],
    };
    const headerNumber = header?.number ?? 0;
    const last = lastRowOfData(allRows, headerNumber);
    for (const row of allRows) {
      if (row.number < headerNumber) this.titles.push(row);
      else if (row.number > last) this.skip(row, 'note');
      else if (row.number > headerNumber) this.rows.push(row);
    }
    for (const title of this.titles) this.skip(title, 'aboveHeader');
    this.headers = new Set(header ? [header] : []);
    this.width = this.rows.reduce(
      (width, row) => Math.max(width, row.cells.length),
      header?.cells.length ?? 0,
    );
  }

  use(columns: Partial<Record<string, number>>): void {
    for (const [role, column] of Object.entries(columns))
      if (column !== undefined) this.roles.set(column, role);
  }

  uses(column: number): boolean {
    return this.roles.has(column);
  }

  /** Whether the option `columns` names a role's header, or says that it has none. */
  isStated(role: string): boolean {
    return new RegExp(`(^|,)\\s*${role}:`, 'i').test(this.options.columns ?? '');
  }

  /** Of stacked blocks, in order. */
  addHeaders(headers: Row[]): void {
    for (const header of headers) this.headers.add(header);
  }

  isHeader(row: Row): boolean {
    return this.headers.has(row);
  }

  hasSkipped(reason: SkipReason): boolean {
    return this.reading.skippedRows.some((skipped) => skipped.reason === reason);
  }

  skip(row: Row, reason: SkipReason): void {
    const { skippedRows } = this.reading;
    let group = skippedRows.find((skipped) => skipped.reason === reason);
    if (!group) skippedRows.push((group = { reason, count: 0, rows: [] }));
    if (++group.count <= MOST_SKIPPED_ROWS_LISTED) group.rows.push(row.number);
  }

  /** Records a bad cell. A costly remedy can be a function, which runs only if the cell will be listed. */
  refuse(row: Row, column: number, message: string, remedy: string | (() => string)): undefined {
    if (this.issues.length >= MOST_ISSUES_KEPT) return void this.unlistedIssues++;
    this.issues.push(this.issueAt(row, column, message, typeof remedy === 'string' ? remedy : remedy()));
    return undefined;
  }

  issueAt(row: Row, column: number, message: string, remedy: string): InputIssue {
    const cell = cellAt(row, column);
    const value = typeof cell === 'object' ? cell.error : cell;
    return {
      field: this.placeOf(row, column),
      value,
      message,
      remedy,
      row: row.number,
      column: columnLetters(column),
    };
  }

  /** Names a doubt about a cell that is read all the same. Doubts of one kind are told once. */
  warn(row: Row, column: number, message: string, remedy: string, kind: string = message): void {
    this.warnings.add(kind, () => {
      const value = JSON.stringify(excerpt(textOf(cellAt(row, column))));
      return `${this.placeOf(row, column)} (${value}): ${message} ${remedy}`;
    });
  }

  warnOfFile(sentence: string): void {
    this.warnings.add(sentence, () => sentence);
  }

  /** Says what was taken for something that the table does not say. */
  assume(sentence: string, kind: string = sentence): void {
    this.assumptions.add(kind, () => sentence, kind !== sentence);
  }

  refuseOverflow(row: Row): void {
    this.refuse(
      row,
      row.cells.findLastIndex((cell) => cell !== ''),
      'This row has more cells than the table has columns.',
      'Put quotes around a cell that holds the delimiter, as in "13,75", or add the column to the header.',
    );
  }

  /** What was understood. Throws instead if any cell was bad, or if nothing was read. */
  finish(mayBeEmpty: boolean = false): TableReading {
    if (this.issues.length > 0) {
      const inOrder = this.issues.toSorted((first, second) => (first.row ?? 0) - (second.row ?? 0));
      throw new InputError(inOrder, this.unlistedIssues);
    }
    if (this.reading.rowsRead === 0 && !mayBeEmpty) {
      throw new InputError({
        field: 'file',
        message: 'No row of the table has anything to import.',
        remedy: 'Fill in the rows under the header, and check that this is the right file and fleet.',
      });
    }
    if (this.reading.rowsRead === 0) this.assume('The table has nothing to import, so nothing changes.');
    const filled = new Uint8Array(this.width);
    for (const { cells } of this.rows) cells.forEach((cell, column) => cell !== '' && (filled[column] = 1));
    for (let index = 0; index < this.width; index++) {
      const column = { column: columnLetters(index), header: this.headerOf(index) };
      const role = this.roles.get(index);
      if (role) this.reading.columns.push({ ...column, role });
      else if (column.header !== '' || filled[index]) this.reading.ignoredColumns.push(column);
    }
    return { ...this.reading, assumptions: this.assumptions.list(), warnings: this.warnings.list() };
  }

  private placeOf(row: Row, column: number): string {
    const above = [...this.headers].findLast(({ number }) => number <= row.number);
    const header = above && above !== row ? excerpt(textOf(cellAt(above, column))) : '';
    return `row ${row.number}, column ${header === '' ? columnLetters(column) : `"${header}"`}`;
  }

  headerOf(column: number): string {
    return this.header ? excerpt(textOf(cellAt(this.header, column))) : '';
  }
}

/** A cell's text, fit to be stored and shown in a reading. */
export function excerpt(text: string): string {
  return text.slice(0, LIMITS.idLength).replaceAll('\0', '').toWellFormed();
}
