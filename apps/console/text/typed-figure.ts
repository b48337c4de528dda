import type { Issue } from '../api/refusal.js';
import type { Figures } from './figures.js';

/** Reads a typed number, with a decimal point or comma. What could mean two things is not guessed at. */
export function readFigure(field: string, typed: string): number | Issue {
  const value = typed.trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(value)) {
    const remedy = `Type ${value.replace(',', '')} or ${value.replace(',', '.')}.`;
    return { field, value, message: 'This can be read in two ways.', remedy };
  }
  if (/^(\d+[.,]?\d*|[.,]\d+)$/.test(value)) return Number(value.replace(',', '.'));
  return { field, value, message: 'Not a number of 0 or more.', remedy: 'Type one such as 12 or 2.5.' };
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
