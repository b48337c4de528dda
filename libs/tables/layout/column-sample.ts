import { parseDate } from '../cells/date-text.js';
import { isBlank, isFigure, parseFigure, worthOf } from '../cells/figure-text.js';
import { type Unit, unitIn, unitNamed } from '../cells/units.js';
import { type Cell, cellAt, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { isDitto, mentionsTotal } from './labels.js';

const MOST_ROWS = 200;

/** What the first rows of a column hold. */
export class ColumnSample {
  readonly header: string;
  /** From a row of units under the header. */
  readonly unitBelow: Unit | undefined;
  readonly cells: Cell[];

  constructor(table: Table, column: number) {
    const rows = table.rows.slice(0, MOST_ROWS).filter(({ cells }) => !cells.some(mentionsTotal));
    const below = table.rows
      .slice(0, 1)
      .filter(({ cells }) => !cells.some((cell) => /\d/.test(textOf(cell))));
    const unit = below.map((row) => textOf(cellAt(row, column))).filter((text) => unitIn(text));
    this.header = table.headerOf(column);
    this.unitBelow = unitIn(unit.join());
    this.cells = rows
      .map((row) => cellAt(row, column))
      .filter((cell) => !isBlank(cell) && !isDitto(cell) && !unit.includes(textOf(cell)));
  }

  /** The share of its cells that pass. Of an empty column, none. */
  share(test: (cell: Cell) => boolean): number {
    return this.cells.filter(test).length / Math.max(1, this.cells.length);
  }

  /** Whether it has cells, and none passes. */
  lacks(test: (cell: Cell) => boolean): boolean {
    return this.cells.length > 0 && !this.cells.some(test);
  }

  get numbers(): number[] {
    return this.cells.filter(isFigure).map((cell) => worthOf(cell, 'point'));
  }

  get unit(): Unit | undefined {
    return (
      unitIn(this.header) ??
      this.cells.flatMap((cell) => unitNamed(parseFigure(cell)?.unit ?? '') ?? []).at(0)
    );
  }

  /** How many different cells it has. */
  get variety(): number {
    return new Set(this.cells).size;
  }

  /** As prices have. */
  get hasCents(): boolean {
    const hasCents = (cell: Cell): boolean =>
      typeof cell === 'number' ? /^\d+(\.\d\d?)?$/.test(String(cell)) : /\d[.,]\d\d$/.test(textOf(cell));
    return this.cells.every(hasCents) && !this.numbers.every(Number.isInteger);
  }

  get countsRows(): boolean {
    return this.cells.every((cell, index) => Number(cell) === index + 1);
  }

  /** Whether its cells are codes such as #2101 or SO-5001 that rise or fall down the table, as order numbers do. */
  get isReferences(): boolean {
    const texts = this.cells.map(textOf);
    const numbers = texts.map((text) => Number(/^\D{0,6}(\d{3,})$/.exec(text)?.[1]));
    if (texts.length === 0 || numbers.some(Number.isNaN)) return false;
    if (texts.every((text) => text.startsWith('#')) && 2 * this.variety > texts.length) return true;
    const steps = new Set(numbers.slice(1).map((number, index) => Math.sign(number - numbers[index])));
    return steps.has(1) !== steps.has(-1) && 2 * this.variety > texts.length;
  }

  /** Whether its numbers count off the rows, or are long and close together as order numbers are. */
  get isSerial(): boolean {
    const numbers = [...new Set(this.numbers)];
    if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
    const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
    const isRun = numbers.every((number, index) => number === least + index);
    if (
      isRun &&
      numbers.length >= (least < 100 ? 3 : 2) &&
      (least >= 100 || this.variety === this.cells.length)
    )
      return true;
    if (numbers.every((number) => number % 5 === 0)) return false;
    return least >= 10_000
      ? most - least < least / 20
      : least >= 1_000 && numbers.length > 1 && most - least <= 3 * numbers.length;
  }
}

/** Not a mere number, which could be a day number or a figure. */
export function isWrittenDate(cell: Cell): boolean {
  return isDate(cell) && !isFigure(cell);
}

export function isDate(cell: Cell): boolean {
  return cell !== '' && parseDate(cell) !== undefined;
}
