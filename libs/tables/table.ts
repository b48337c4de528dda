import { InputError, type InputIssue } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import type { TableChoice, TableOptions, TableReading } from '#documents/table.js';
import { Faults } from './faults.js';
import { headerKey } from './layout/headers.js';
import { lastRowOfData } from './layout/stray-rows.js';
import { Remarks, storable } from './remarks.js';
import { cellAt, columnLetters, type Row, type Sheet, textOf } from './sheet.js';

export type SkipReason = TableReading['skippedRows'][number]['reason'];

/** What to do about a cell: in words, or with the options that do it. Costly words can be a function. */
export type Remedy = string | { words: string | (() => string); choices: TableChoice[] };

const MOST_SKIPPED_ROWS_LISTED = 20;

/** The rows under a header, with a record of how they are being read and of their bad cells. */
export class Table {
  /** The steps that make a list of a report replace these. */
  rows: Row[] = [];
  /** The rows above the header. */
  readonly titles: Row[] = [];
  readonly reading: TableReading;
  readonly roles: Map<number, string> = new Map();
  readonly faults: Faults;
  readonly width: number;
  private readonly warnings: Remarks = new Remarks();
  private readonly assumptions: Remarks = new Remarks();
  private readonly headers: Set<Row>;
  private keyCounts: Map<string, number> | undefined;

  constructor(
    readonly sheet: Sheet,
    readonly header: Row | undefined,
    allRows: Row[],
    readonly options: TableOptions,
    isWholeList: boolean,
  ) {
    this.faults = new Faults(isWholeList ? 'never' : (options.badRows ?? 'refuse'));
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

  /** Records a bad cell. One in a header is no fault of a single row, so it cannot be skipped. */
  refuse(row: Row, column: number, message: string, remedy: Remedy): undefined {
    if (this.isHeader(row)) return this.ask(row, column, message, remedy);
    const value = excerpt(textOf(cellAt(row, column)));
    const badRow = { row: row.number, column: columnLetters(column), value, message };
    this.faults.add(() => this.issueAt(row, column, message, wordsOf(remedy)), choicesOf(remedy), badRow);
    return undefined;
  }

  /** Records a doubt that only the sender can settle. */
  ask(row: Row, column: number, message: string, remedy: Remedy): undefined {
    this.faults.add(() => this.issueAt(row, column, message, wordsOf(remedy)), choicesOf(remedy), undefined);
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
  warn(row: Row, column: number, message: string, remedy: Remedy, kind: string = message): void {
    const sentence = (): string => {
      const value = JSON.stringify(excerpt(textOf(cellAt(row, column))));
      return `${this.placeOf(row, column)} (${value}): ${message} ${wordsOf(remedy)}`;
    };
    this.warnings.add(kind, sentence, true, choicesOf(remedy));
  }

  warnOfFile(sentence: string, choices?: TableChoice[]): void {
    this.warnings.add(sentence, () => sentence, true, choices);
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
    const { count, listed } = this.faults.settle();
    if (count > 0 && this.reading.rowsRead === 0) {
      const remedy = 'No row is sound. Check which column has which role.';
      const issues = listed.map((bad) => ({ ...bad, field: `row ${bad.row}, column ${bad.column}`, remedy }));
      throw new InputError(issues);
    }
    if (this.reading.rowsRead === 0 && !mayBeEmpty) {
      throw new InputError({
        field: 'file',
        message: 'No row of the table has anything to import.',
        remedy: 'Fill in the rows under the header, and check that this is the right file and fleet.',
      });
    }
    if (count > 0) {
      const rows = listed.slice(0, MOST_SKIPPED_ROWS_LISTED).map(({ row }) => row);
      this.reading.skippedRows.push({ reason: 'bad', count, rows });
      this.reading.badRows = listed;
      this.warnOfFile(`${count} bad row(s) are left out, such as row ${listed[0].row}: ${listed[0].message}`);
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
    const choices = this.warnings.choices();
    return {
      ...this.reading,
      assumptions: this.assumptions.list(),
      warnings: this.warnings.list(),
      ...(choices.length > 0 && { choices }),
    };
  }

  private placeOf(row: Row, column: number): string {
    const above = [...this.headers].findLast(({ number }) => number <= row.number);
    const header = above && above !== row ? excerpt(textOf(cellAt(above, column))) : '';
    return `row ${row.number}, column ${header === '' ? columnLetters(column) : `"${header}"`}`;
  }

  headerOf(column: number): string {
    return this.header ? excerpt(textOf(cellAt(this.header, column))) : '';
  }

  /** What an option calls a column: its header, or its letters where that would not tell it from the others. */
  nameOf(column: number): string {
    if (!this.keyCounts) {
      this.keyCounts = new Map();
      for (const key of this.header?.cells.map(headerKey) ?? [])
        this.keyCounts.set(key, (this.keyCounts.get(key) ?? 0) + 1);
    }
    const header = this.headerOf(column);
    const key = headerKey(header);
    const isPlain = key !== '' && this.keyCounts.get(key) === 1 && !/^\$|:/.test(header);
    return isPlain ? header : `$${columnLetters(column)}`;
  }
}

function wordsOf(remedy: Remedy): string {
  if (typeof remedy === 'string') return remedy;
  return typeof remedy.words === 'string' ? remedy.words : remedy.words();
}

function choicesOf(remedy: Remedy): TableChoice[] {
  return typeof remedy === 'string' ? [] : remedy.choices;
}

/** A cell's text, fit to be stored and shown in a reading. */
export function excerpt(text: string): string {
  return storable(text.slice(0, LIMITS.idLength));
}
