// Which columns of a wide history hold figures, where a second header row divides a consumer's or a date's.
import { isBlank, isFigure, worthOf } from '../cells/figure-text.js';
import { unitIn } from '../cells/units.js';
import type { Block } from '../layout/blocks.js';
import { claimOf, headerWords } from '../layout/headers.js';
import { mentionsTotal } from '../layout/labels.js';
import { MONEY_WORD, SYNONYMS } from '../layout/synonyms.js';
import { spanned } from '../layout/two-row-header.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';

const PART_OF_A_DAY =
  /^([ap]\.?m\.?|morning|noon|afternoon|evening|day|night|early|late|.*shift.*|früh|spät|\d\d?[:h].*)$/i;

/** For each column of figures, the column of the header that it stands under. */
export function figureColumns(
  table: Table,
  block: Block,
  key: number,
  isKey: (cell: Cell) => boolean,
  isHead: (column: number, hasFigures: boolean) => boolean,
): Map<number, number> {
  const { header, rows } = block;
  const first = rows.at(0);
  const isWords = (row: Row): boolean => !isKey(cellAt(row, key)) && !row.cells.some(isFigure);
  const lower = first && isWords(first) ? first : undefined;
  if (lower) table.skip(rows.shift() as Row, 'note');

  const withFigures = new Set<number>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => !withFigures.has(column) && isFigure(cell) && withFigures.add(column));
  }
  const width = Math.max(header.cells.length, lower?.cells.length ?? 0);
  const groups = new Map<Cell, { head: number; columns: number[] }>();
  for (let column = 0, head = 0; column < width; column++) {
    if (cellAt(header, column) !== '') head = column;
    else if (!lower || cellAt(lower, column) === '') continue;
    const label = cellAt(header, head);
    if (head === key || column === key || label === '') continue;
    if (!groups.has(label)) groups.set(label, { head, columns: [] });
    groups.get(label)?.columns.push(column);
  }

  const upper = table.titles.findLast(({ number }) => number === header.number - 1);
  const labels = lower ? lower.cells.map(textOf) : upper ? spanned(upper, width) : [];
  const heads = new Map<number, number>();
  for (const { head, columns } of groups.values()) {
    if (
      !isHead(
        head,
        columns.some((column) => withFigures.has(column)),
      )
    )
      continue;
    for (const column of partsToRead(table, lower ?? header, columns, labels)) heads.set(column, head);
  }
  warnOfUnheaded(
    table,
    block,
    [...withFigures].filter(
      (column) => column > key && cellAt(header, column) === '' && !(lower && cellAt(lower, column)),
    ),
    heads,
  );
  return heads;
}

/** Of `Qty`, `Price` and `Total` under one header, the first. Of `AM` and `PM`, both. */
function partsToRead(table: Table, row: Row, columns: number[], labels: (string | undefined)[]): number[] {
  if (columns.length === 1) return columns;
  const strengthOf = (column: number): number => {
    const label = labels[column] ?? '';
    const isMoney = MONEY_WORD.test(headerWords(label)) || unitIn(label)?.kind === 'money';
    return isMoney ? -2 : (claimOf(label, SYNONYMS.demand)?.strength ?? (mentionsTotal(label) ? -1 : 0));
  };
  const strengths = columns.map(strengthOf);
  const strongest = strengths.reduce((most, strength) => Math.max(most, strength));
  const parts = columns.filter((_, index) => strengths[index] === strongest);
  const named = [...new Set(parts.map((column) => labels[column] ?? ''))].slice(0, 5);
  if (parts.length < columns.length)
    table.assume(`Under each header, only "${named.join('" and "')}" is read.`, 'parts');
  if (named.length > 1 && !named.every((label) => PART_OF_A_DAY.test(label))) {
    table.warn(
      row,
      parts[1],
      `"${named.join('" and "')}" are added up.`,
      'Delete any that is no part of the demand.',
      'parts',
    );
  }
  return parts;
}

/** A column of figures with no header is left out. That is plain only if it holds each row's sum. */
function warnOfUnheaded(
  table: Table,
  { header, rows }: Block,
  columns: number[],
  heads: Map<number, number>,
): void {
  for (const column of columns.slice(0, 5)) {
    const row = rows.find((other) => !isBlank(cellAt(other, column)));
    const sum = [...heads.keys()].reduce(
      (total, at) => total + (row ? worthOf(cellAt(row, at), 'point') : 0),
      0,
    );
    if (!row || Math.abs(worthOf(cellAt(row, column), 'point') - sum) < 1e-6) continue;
    table.warn(
      header,
      column,
      'This column has figures but no header, so it is not read.',
      'Head it, or delete it.',
    );
  }
}
