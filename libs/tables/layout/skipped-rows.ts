import { InputError } from '#documents/input-error.js';
import { caselessKey } from '../consumers/id-disguises.js';
import { cellAt, columnLettered, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { headerKey } from './headers.js';

export interface SkipRule {
  column: number;
  fits(row: Row): boolean;
}

/** The option `skip`. A value that ends in `*` stands for any that begins so, and an empty one for an empty cell. */
export function skipRules(table: Table): SkipRule[] {
  return (table.options.skip ?? []).map((rule) => {
    const { column, rest } = columnOf(table, rule);
    const values = rest.split('|').map(caselessKey);
    const starts = values.filter((value) => value.endsWith('*')).map((value) => value.slice(0, -1));
    const fits = (row: Row): boolean => {
      const text = caselessKey(textOf(cellAt(row, column)));
      return values.includes(text) || (text !== '' && starts.some((start) => text.startsWith(start)));
    };
    return { column, fits };
  });
}

export function withoutSkipped(table: Table, rows: Row[]): Row[] {
  const rules = skipRules(table);
  if (rules.length === 0) return rows;
  return rows.filter((row) => {
    const isSkipped = rules.some((rule) => rule.fits(row));
    if (isSkipped) table.skip(row, 'skipped');
    return !isSkipped;
  });
}

/** A header and a value may both hold colons. */
function columnOf({ header }: Table, rule: string): { column: number; rest: string } {
  const cells = header?.cells ?? [];
  for (let colon = rule.indexOf(':'); colon >= 0; colon = rule.indexOf(':', colon + 1)) {
    const name = rule.slice(0, colon).trim();
    const column = [
      columnLettered(name) ?? cells.indexOf(name),
      cells.findIndex((cell) => headerKey(name) !== '' && headerKey(cell) === headerKey(name)),
    ].find((found) => found >= 0);
    if (column !== undefined) return { column, rest: rule.slice(colon + 1) };
  }
  const headers = cells.slice(0, 30).map(textOf).filter(Boolean).join(', ');
  const remedy = `Give HEADER:VALUE, or a column's letters, as in $D:Quote.${headers && ` The headers are ${headers}.`}`;
  throw new InputError({ field: 'skip', value: rule, message: 'No column has this header.', remedy });
}
