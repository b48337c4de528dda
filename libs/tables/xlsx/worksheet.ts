import type { Cell, Row } from '../sheet.js';
import { enforce } from '../size-limits.js';
import type { Attributes, XmlVisitor } from './archive.js';
import { CellText } from './cell-text.js';
import { formatted, type NumberFormat } from './number-formats.js';

/** What the sheets of a workbook share. */
export interface WorkbookContext {
  strings: string[];
  formats: NumberFormat[];
  date1904: boolean;
}

/**
 * Collects a worksheet's rows, and counts cells as it goes. Readers such as read-excel-file fill the whole
 * rectangle of a sheet first, so that one cell in a far corner would take gigabytes.
 */
export class Worksheet implements XmlVisitor {
  readonly rows: Row[] = [];
  private readonly cellText: CellText = new CellText();
  private cells: Cell[] = [];
  private rowNumber: number = 0;
  private column: number = -1;
  private attributes: Attributes = {};
  private hasFormula: boolean = false;
  private hasValue: boolean = false;
  private isHidden: boolean = false;
  private unformatted: Row['unformatted'];
  private readonly rowsByNumber: Map<number, Row> = new Map();

  constructor(
    private readonly context: WorkbookContext,
    private readonly most: number,
    private readonly tally: { cells: number },
  ) {}

  isDone(): boolean {
    return this.rows.length >= this.most;
  }

  open(tag: string, attributes: Attributes): void {
    if (this.isDone()) return;
    this.cellText.open(tag);
    if (tag === 'c') {
      this.column = attributes.r ? position(attributes.r).column : this.column + 1;
      this.attributes = attributes;
      this.hasFormula = this.hasValue = false;
    } else if (tag === 'row') {
      const number = attributes.r ? Number(attributes.r) : this.rowNumber + 1;
      if (!Number.isInteger(number) || number < 1) throw new Error('a row has no proper number');
      this.isHidden = attributes.hidden === '1' || attributes.hidden === 'true';
      enforce('tableRows', number);
      this.rowNumber = number;
      this.column = -1;
    } else if (tag === 'f') this.hasFormula = true;
    else if (tag === 'v') this.hasValue = true;
    else if (tag === 'mergeCell') this.fillMerged(attributes.ref || 'A1');
  }

  text(text: string): void {
    this.cellText.add(text);
  }

  close(tag: string): void {
    if (this.isDone()) return;
    this.cellText.close(tag);
    if (tag === 'c') {
      const cell = this.cellOf(this.cellText.take());
      if (cell !== '') this.put(this.cells, this.column, cell);
    } else if (tag === 'row' && this.cells.length > 0) this.endRow();
    else if (tag === 'sheetData') this.rows.sort((first, second) => first.number - second.number);
  }

  /** Some writers list the rows out of order, or one row in several parts. */
  private endRow(): void {
    const { rowNumber: number, cells, unformatted } = this;
    const earlier = this.rowsByNumber.get(number);
    if (earlier) cells.forEach((cell, column) => cell !== '' && this.put(earlier.cells, column, cell));
    else {
      const row: Row = {
        number,
        cells: cells.slice(),
        ...(unformatted && { unformatted }),
        ...(this.isHidden && { isHidden: true }),
      };
      this.rowsByNumber.set(number, row);
      this.rows.push(row);
    }
    [this.cells, this.unformatted] = [[], undefined];
  }

  private cellOf(text: string): Cell {
    const { t: type = 'n', s: style = 0 } = this.attributes;
    if (text === '') {
      const gaveEmptyText = type === 'str' && this.hasValue;
      return this.hasFormula && !gaveEmptyText ? { error: 'a formula with no saved result' } : '';
    }
    if (type === 'e') return { error: text };
    if (type === 'b') return /^(0|false)$/i.test(text) ? 'FALSE' : 'TRUE';
    if (type === 's') {
      const shared = this.context.strings[Number(text)] as string | undefined;
      if (shared === undefined) throw new Error('a text is missing');
      return shared;
    }
    const value = type === 'n' || type === '' ? Number(text) : NaN;
    if (!Number.isFinite(value)) return text;
    const format = this.context.formats[Number(style)];
    if (Array.isArray(format)) (this.unformatted ??= {})[this.column] = value;
    return formatted(value, format, this.context.date1904);
  }

  private put(cells: Cell[], column: number, cell: Cell): void {
    enforce('tableColumns', column + 1, this.rowNumber);
    enforce('tableCells', (this.tally.cells += Math.max(1, column + 1 - cells.length)));
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }

  /** A depot or date merged down several rows belongs to each. A merged number does not: it would count twice. */
  private fillMerged(range: string): void {
    const [first, last = first] = range.split(':', 2).map(position);
    const cell = this.rowsByNumber.get(first.row)?.cells[first.column];
    if (!cell || typeof cell !== 'string' || last.row <= first.row) return;
    enforce('tableCells', (this.tally.cells += last.row - first.row));
    for (let number = first.row + 1; number <= last.row; number++) {
      const row = this.rowsByNumber.get(number);
      if (row) this.put(row.cells, first.column, cell);
    }
  }
}

function position(address: string): { row: number; column: number } {
  const match = /^\$?([A-Z]{1,4})\$?(\d{0,9})$/.exec(address.toUpperCase());
  if (!match) throw new Error('a cell has no proper address');
  let column = 0;
  for (const letter of match[1]) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(match[2]), column: column - 1 };
}
