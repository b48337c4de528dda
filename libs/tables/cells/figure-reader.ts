import type { DecimalMark } from '#documents/table.js';
import { choice } from '../options.js';
import { cellAt, type Row } from '../sheet.js';
import type { Table } from '../table.js';
import { parseFigure } from './figure-text.js';
import type { NumberReadings } from './number-text.js';
import { unitIn, unitNamed } from './units.js';

/** Reads the numbers of some columns, which share one decimal mark. */
export class FigureReader {
  private shownMarks: Set<DecimalMark> | undefined;
  private readonly units: Map<number | 'all', string> = new Map();
  private hasRefusedAmbiguity: boolean = false;

  constructor(
    private readonly table: Table,
    private readonly columns: ReadonlySet<number | undefined>,
    /** Given where all the columns hold demand, and so share one unit. */
    private readonly demand?: { unit: string | undefined },
  ) {}

  /** Undefined for a bad cell, which is reported. */
  read(row: Row, column: number, least: number, most: number): number | undefined {
    const cell = cellAt(row, column);
    const parsed = parseFigure(row.unformatted?.[column] ?? cell);
    if (parsed === undefined) {
      const [message, remedy] =
        cell === ''
          ? ['Empty.', 'Give a number.']
          : typeof cell === 'object'
            ? ['A formula gave no value.', 'Mend the formula and save again, or type the number.']
            : ['Not a number.', 'Give a plain number, such as 12 or 13.75.'];
      return this.table.refuse(row, column, message, remedy);
    }
    const { value, unit } = parsed;
    if (unit !== undefined) this.checkUnit(row, column, unit);
    const figure = typeof value === 'number' ? value : this.settle(row, column, value);
    if (figure === undefined) return undefined;
    if (figure < least) return this.table.refuse(row, column, 'Too small.', `Give at least ${least}.`);
    if (figure > most) return this.table.refuse(row, column, 'Too large.', `Give at most ${most}.`);
    // Turns -0 into 0.
    return figure + 0;
  }

  /** No figure is converted, so all must be in one unit. */
  private checkUnit(row: Row, column: number, written: string): void {
    const { table } = this;
    const nameOf = (text: string): string =>
      unitNamed(text)?.name ?? text.toLowerCase().replace(/e?s?\.?$/, '');
    const [unit, scope] = [nameOf(written), this.demand ? ('all' as const) : column];
    const first = this.units.get(scope) ?? unit;
    if (unit !== first) {
      return table.ask(row, column, `Earlier figures are in ${first}.`, 'Give all figures in one unit.');
    }
    if (this.units.has(scope)) return;
    this.units.set(scope, unit);
    const expected =
      this.demand?.unit ?? (this.columns.size === 1 ? unitIn(table.headerOf(column))?.name : undefined);
    if (expected !== undefined && nameOf(expected) === unit) return;
    if (unitNamed(written) && (expected === undefined || expected === 'pieces'))
      table.assume(`Figures are read without their unit, ${written}.`);
    else {
      const doubt =
        expected === undefined ? 'which is taken for a unit' : `and is not converted to ${expected}`;
      table.warn(
        row,
        column,
        `The figure is read without "${written}", ${doubt}.`,
        'Check it, or give a plain number.',
      );
    }
  }

  private settle(row: Row, column: number, readings: NumberReadings): number | undefined {
    const { point, comma } = readings;
    const stated = this.table.options.decimal;
    if (!stated && (point === undefined || comma === undefined)) return point ?? comma;

    const mark = stated ?? this.markShownElsewhere();
    if (mark) {
      this.table.reading.decimal = mark;
      return (
        readings[mark] ??
        this.table.refuse(
          row,
          column,
          `Not a number with a decimal ${mark}.`,
          'Mend it, or change the option decimal.',
        )
      );
    }
    // One option settles them all, so one report is enough.
    if (this.hasRefusedAmbiguity) return undefined;
    this.hasRefusedAmbiguity = true;
    return this.table.ask(
      row,
      column,
      `Ambiguous: this is ${point} or ${comma}, and the other numbers do not settle the decimal mark.`,
      {
        words: `Give the option decimal=point for ${point}, or decimal=comma for ${comma}.`,
        choices: [
          choice(`Read it as ${point}`, { decimal: 'point' }),
          choice(`Read it as ${comma}`, { decimal: 'comma' }),
        ],
      },
    );
  }

  private markShownElsewhere(): DecimalMark | undefined {
    this.shownMarks ??= this.findMarks();
    return this.shownMarks.size === 1 ? [...this.shownMarks][0] : undefined;
  }

  private findMarks(): Set<DecimalMark> {
    const marks = new Set<DecimalMark>();
    for (const { cells } of this.table.rows) {
      cells.forEach((cell, column) => {
        const parsed = this.columns.has(column) ? parseFigure(cell)?.value : undefined;
        if (typeof parsed !== 'object') return;
        if (parsed.comma === undefined) marks.add('point');
        if (parsed.point === undefined) marks.add('comma');
      });
    }
    return marks;
  }
}
