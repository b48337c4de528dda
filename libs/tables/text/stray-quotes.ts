// A quote that somebody typed, as a ditto mark or in a note, must not swallow the cells or rows after it.
import { LIMITS } from '#documents/limits.js';
import { isFigure } from '../cells/figure-text.js';

const DATE = /^\s*\d[\d\s.:/TZ+-]*$/;
const LINE_END = /\r\n|\r|\n/;

export interface Quote {
  lineStart: number;
  column: number;
  opening: number;
  /** Undefined if no quote closes it. */
  closing: number | undefined;
  /** Whether the cell ends at the closing quote, as it should. */
  endsCell: boolean;
  /** Of the row above. */
  width: number;
}

export class StrayQuotes {
  private readonly field: RegExp;
  private line: { start: number; cells: string[] } = { start: -1, cells: [] };

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
  ) {
    // A ditto mark, a sound quoted cell, or anything.
    const end = `(?=[${delimiter}]|$)`;
    this.field = new RegExp(
      `[${delimiter}](?: *" *${end}| *"((?:[^"]|"")*)(?<![${delimiter}])" *${end}|([^${delimiter}]*))`,
      'g',
    );
  }

  /** Whether a quote at the start of a cell is part of its text. */
  isStray({ lineStart, column, opening, closing, endsCell, width }: Quote): boolean {
    const inside = this.text.slice(
      opening + 1,
      Math.min(closing ?? Infinity, opening + LIMITS.tableCellLength),
    );
    const isOneLine = closing !== undefined && !LINE_END.test(inside);
    const touchesDelimiter = inside.startsWith(this.delimiter) || inside.endsWith(this.delimiter);
    if (isOneLine && endsCell && !touchesDelimiter) return false;
    if (!isOneLine && closing !== undefined && !endsCell) return true;

    const own = this.cellsOfLine(lineStart);
    if (isOneLine) return own.length === width && own.some((cell) => /\d/.test(cell));
    if (closing === undefined) return own.length > 1 && own.length <= width;
    const swallowed = this.text
      .slice(opening, this.lineEnd(opening + inside.length + 1))
      .split(LINE_END)
      .slice(1);
    const isAlone = /^[\r\n]/.test(inside) || inside.startsWith(this.delimiter);
    const isRow = (line: string[]): boolean =>
      isLike(line, own) ||
      (isAlone && line.length === own.length && line.includes('"') && /\d/.test(line.join()));
    // If the quoted cell makes a whole row, and the line alone does not, the quote is meant.
    const quotedWidth = column + this.cellsOf(this.text.slice(closing + 1, this.lineEnd(closing))).length;
    return (
      (own.length >= width || quotedWidth < width) && swallowed.some((line) => isRow(this.cellsOf(line)))
    );
  }

  private lineEnd(from: number): number {
    const length = this.text.slice(from, from + LIMITS.tableCellLength).search(/[\r\n]|$/);
    return from + length;
  }

  private cellsOfLine(start: number): string[] {
    if (this.line.start !== start)
      this.line = { start, cells: this.cellsOf(this.text.slice(start, this.lineEnd(start))) };
    return this.line.cells;
  }

  private cellsOf(line: string): string[] {
    return Array.from(
      `${this.delimiter}${line}`.matchAll(this.field),
      (match) => match.at(1) ?? match.at(2) ?? '"',
    );
  }
}

/** Whether a line has numbers where a row has, and so is a row too. */
function isLike(line: string[], row: string[]): boolean {
  const isNumber = (cell: string = ''): boolean => DATE.test(cell) || isFigure(cell.trim());
  const mayBeNumber = (cell: string | undefined): boolean => cell === '' || cell === '"' || isNumber(cell);
  return (
    line.length > 1 &&
    line.length <= row.length &&
    (line.length === row.length ||
      row.every((cell, column) => !isNumber(cell) || mayBeNumber(line[column]))) &&
    line.some((cell, column) => isNumber(cell) && mayBeNumber(row[column]))
  );
}
