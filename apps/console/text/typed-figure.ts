import type { Issue } from '../api/refusal.js';
import type { Figures } from './figures.js';

export type DecimalMark = '.' | ',';

const LOCAL_MARK: DecimalMark = (0.5).toLocaleString().includes(',') ? ',' : '.';

/** In threes, or in the twos and a three of India. */
const GROUPED = /^([1-9]\d{0,2}([,.' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:([.,])(\d+))?$/;

/** A figure as it is put into a field, to be read back unchanged. */
export function typedOf(figure: number, mark: DecimalMark = LOCAL_MARK): string {
  return figure.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 }).replace('.', mark);
}

/** Takes a decimal point or comma. Only where one mark stands before three digits does the locale decide. */
export function parseFigure(typed: string, mark: DecimalMark = LOCAL_MARK): number | undefined {
  const text = typed
    .normalize('NFKC')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace('٫', mark)
    .replaceAll('’', "'")
    .trim();
  const [, whole, groupMark = ',', decimalMark, fraction = '0'] = GROUPED.exec(text) ?? [];
  const isDecimal = groupMark === mark && text.replace(/\d/g, '') === mark;
  if (whole && decimalMark !== groupMark && !isDecimal)
    return Number(`${whole.replace(/\D/g, '')}.${fraction}`);
  return /^(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(',', '.')) : undefined;
}

export function readFigure(field: string, typed: string): number | Issue {
  const remedy = `Type one such as 12 or ${typedOf(2.5)}.`;
  return parseFigure(typed) ?? { field, value: typed, message: 'Not a number of 0 or more.', remedy };
}

/** What was typed in a column of cells, by id. */
export type TypedCells = ReadonlyMap<string, string>;

/** Issues are named as the server names them, `column.id`. Blank cells are left out. */
export function readCells(column: string, cells: TypedCells): { figures: Figures; issues: Issue[] } {
  const figures: Figures = {};
  const issues: Issue[] = [];
  for (const [id, typed] of cells) {
    if (typed.trim() === '') continue;
    const read = readFigure(`${column}.${id}`, typed);
    if (typeof read === 'number') figures[id] = read;
    else issues.push(read);
  }
  return { figures, issues };
}
