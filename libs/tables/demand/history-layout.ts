import { parseDate } from '../cells/date-text.js';
import { parseNumber } from '../cells/number-text.js';
import type { TableKind } from '../layout/find-table.js';
import { type ColumnMatch, keysOf } from '../layout/headers.js';
import { SYNONYMS } from '../layout/synonyms.js';
import { type Cell, cellAt, type Row } from '../sheet.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';

type Role = 'date' | 'consumer' | 'demand';

export type HistoryLayout =
  | { kind: 'long'; date: number; consumer: number; demand: number }
  | { kind: 'columnPerConsumer'; date: number }
  | { kind: 'columnPerDate'; consumer: number };

type Fit = { layout: HistoryLayout; score: number } | undefined;

export function historyKind(directory: ConsumerDirectory, mayAdd: boolean): TableKind<Role, HistoryLayout> {
  return {
    vocabulary: { date: SYNONYMS.date, consumer: SYNONYMS.consumer, demand: SYNONYMS.demand },
    required: ['date', 'consumer', 'demand'],
    sheetNames: keysOf('history, demand history, история'),
    layoutOf: (match, row, below) =>
      long(match) ??
      columnPerDate(match, row, below, directory) ??
      columnPerConsumer(match, row, below, directory, mayAdd),
    otherRemedy: (role) =>
      role === 'date'
        ? 'Or give each date a column.'
        : role === 'consumer'
          ? 'Or head a column with the id of each consumer in the fleet.'
          : undefined,
  };
}

function long({ columns: { date, consumer, demand } }: ColumnMatch<Role>): Fit {
  if (date === undefined || consumer === undefined || demand === undefined) return undefined;
  return { layout: { kind: 'long', date, consumer, demand }, score: 5 };
}

function columnPerDate(
  { columns }: ColumnMatch<Role>,
  row: Row,
  below: Row[],
  directory: ConsumerDirectory,
): Fit {
  const isLabelled = columns.consumer !== undefined;
  const consumer = columns.consumer ?? firstColumnBelow(below, (cell) => directory.has(cell));
  if (consumer === undefined || (!isLabelled && directory.has(cellAt(row, consumer)))) return undefined;
  // Without a label, a row of large figures could pass for day numbers.
  const isDate = isLabelled ? isAnyDate : isWrittenDate;
  const dates = row.cells.filter((cell, column) => column > consumer && isDate(cell)).length;
  if (dates === 0) return undefined;
  return { layout: { kind: 'columnPerDate', consumer }, score: wideScore(isLabelled, dates) };
}

function columnPerConsumer(
  { columns }: ColumnMatch<Role>,
  row: Row,
  below: Row[],
  directory: ConsumerDirectory,
  mayAdd: boolean,
): Fit {
  const isLabelled = columns.date !== undefined;
  const isOpen = mayAdd && isLabelled && columns.consumer === undefined && columns.demand === undefined;
  const isConsumer = (cell: Cell): boolean =>
    directory.has(cell) || (isOpen && cell !== '' && !isAnyDate(cell));
  const date = columns.date ?? firstColumnBelow(below, isAnyDate);
  if (date === undefined || isAnyDate(cellAt(row, date))) return undefined;
  const known = row.cells.filter((cell, column) => column !== date && isConsumer(cell)).length;
  if (known === 0) return undefined;
  return { layout: { kind: 'columnPerConsumer', date }, score: wideScore(isLabelled, known) };
}

/** A line such as `Exported, 2026-03-02` above the table fits too, but less well. */
function wideScore(isLabelled: boolean, headers: number): number {
  return Number(isLabelled) + Math.min(headers, 3);
}

/** The column of the first cell in a row below, if that cell passes `test`. */
function firstColumnBelow(below: Row[], test: (cell: Cell) => boolean): number | undefined {
  for (const { cells } of below.slice(0, 5)) {
    const column = cells.findIndex((cell) => cell !== '');
    if (test(cells[column])) return column;
  }
  return undefined;
}

function isAnyDate(cell: Cell): boolean {
  return cell !== '' && parseDate(cell) !== undefined;
}

function isWrittenDate(cell: Cell): boolean {
  return isAnyDate(cell) && parseNumber(cell) === undefined;
}
