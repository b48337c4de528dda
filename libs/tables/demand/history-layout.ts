import type { TableOptions } from '#documents/table.js';
import { isBlank, isFigure } from '../cells/figure-text.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { isDate, isWrittenDate } from '../layout/column-sample.js';
import type { Found, TableKind } from '../layout/find-table.js';
import { type Claim, type ColumnMatch, isStatedBy, keysOf, withoutUnit } from '../layout/headers.js';
import { isSideColumn } from '../layout/labels.js';
import { SYNONYMS } from '../layout/synonyms.js';
import { type Cell, cellAt, filledColumns, type Row, textOf } from '../sheet.js';
import { dateInTitle } from './headings.js';

const { date, consumer, demand, time, ordered, booked, order, name, depot, note } = SYNONYMS;
const VOCABULARY = { date, consumer, demand, time, ordered, booked, order, name, depot, note };
export type HistoryRole = keyof typeof VOCABULARY;

export type HistoryLayout =
  | { kind: 'long'; labels?: 'date' | 'consumer' }
  | { kind: 'columnPerConsumer'; date: number }
  | { kind: 'columnPerDate'; consumer: number };

export type FoundHistory = Found<HistoryRole, HistoryLayout>;

type Fit = { layout: HistoryLayout; score: number; headsData?: boolean; isPartial?: boolean } | undefined;
type Match = ColumnMatch<HistoryRole>;

const ROWS_LOOKED_AT = 5;

/** Bookings take every form that a history takes. */
export function historyKind(
  table: 'history' | 'bookings',
  directory: ConsumerDirectory,
  options: TableOptions,
): TableKind<HistoryRole, HistoryLayout> {
  const [mayAdd, isCounted] = [options.unknownConsumers === 'add', options.countRows === 'true'];
  const mayBe = (kind: HistoryLayout['kind']): true | undefined =>
    (isCounted ? 'long' : (options.shape ?? kind)) === kind || undefined;
  const required: HistoryRole[] = isCounted ? ['date', 'consumer'] : ['date', 'consumer', 'demand'];
  const hasAll = ({ cells }: Row): boolean =>
    cells.some(isWrittenDate) &&
    cells.some((cell) => directory.has(cell) && !isFigure(cell)) &&
    (isCounted || cells.some(isFigure));
  return {
    name: table,
    vocabulary: isCounted ? { ...VOCABULARY, demand: [] } : VOCABULARY,
    required,
    idleRoles: [
      'booked',
      ...(mayAdd ? [] : (['name', 'depot'] as const)),
      ...(table === 'history' ? (['note'] as const) : []),
    ],
    sheetNames: keysOf(
      table === 'history' ? 'history, demand history, история' : 'bookings, orders, order book',
    ),
    plainLayout: { kind: 'long' },
    layoutOf: (match, row, below, above) =>
      (mayBe('long') && long(match, row, required, directory)) ??
      (mayBe('columnPerDate') && columnPerDate(match, row, below, directory)) ??
      (mayBe('columnPerConsumer') &&
        columnPerConsumer(match, row, below, directory, mayAdd, !!options.shape)) ??
      (mayBe('long') && underHeadings(match, [...above, ...below], directory)) ??
      // New consumers may be under any header.
      (mayBe('long') && mayAdd && 'date' in match.columns && 'demand' in match.columns
        ? { layout: { kind: 'long' }, score: 0.1, isPartial: true }
        : undefined),
    layoutByCells(rows) {
      const first = rows.findIndex(hasAll);
      if (first < 0 || !mayBe('long')) return undefined;
      const header = rows
        .slice(0, first)
        .findLast((row) => filledColumns(row).length >= required.length && !row.cells.some(isWrittenDate));
      return { layout: { kind: 'long' }, header };
    },
    otherRemedy: (role) =>
      role === 'date'
        ? 'Or give each date a column.'
        : role === 'consumer'
          ? 'Or head a column with the id of each consumer in the fleet.'
          : 'Or count each row as one with the option countRows=true.',
  };
}

/** The consumer that heads a column, also as `P1 (kg)` or `Sum of P1`. */
export function consumerInHeader(cell: Cell, directory: ConsumerDirectory): Cell {
  const bare = withoutUnit(cell).replace(/^sum of /i, '');
  return !directory.has(cell) && directory.has(bare) ? bare : cell;
}

function long(
  { columns, claims, count, strength }: Match,
  row: Row,
  required: HistoryRole[],
  directory: ConsumerDirectory,
): Fit {
  if (!required.every((role) => role in columns)) return undefined;
  // Consumers called Client A and Box Hill only seem to head such columns.
  const isConsumer = ({ test, column }: Claim): boolean => !!test && directory.has(row.cells[column]);
  if ([claims.consumer, claims.demand].some((some) => some.slice(0, 1).some(isConsumer))) return undefined;
  return { layout: { kind: 'long' }, score: (count > 0 ? 5 : 2) + strength / 1000 };
}

function underHeadings({ columns }: Match, others: Row[], directory: ConsumerDirectory): Fit {
  const labels = (['consumer', 'date'] as const).find((role) => role in columns);
  if (!labels || columns.demand === undefined) return undefined;
  // The heading must be in the column of labels or alone, or it would be a column that was not recognised.
  const headings = others.flatMap((row) =>
    isBlank(cellAt(row, columns.demand)) || !isFigure(cellAt(row, columns.demand))
      ? row
      : { ...row, cells: [cellAt(row, columns[labels])] },
  );
  const namesConsumer = ({ cells }: Row): boolean =>
    cells.some((cell) => directory.has(cell) && !isFigure(cell));
  const namesSeveral = ({ cells }: Row): boolean =>
    new Set(cells.flatMap((cell) => (isFigure(cell) ? [] : (directory.find(cell)?.id ?? [])))).size > 1;
  const hasOther = ({ cells }: Row): boolean => cells.some((cell) => cell !== '' && !isDate(cell));
  const fits = headings.some(dateInTitle) && headings.some(labels === 'date' ? namesConsumer : hasOther);
  return fits && !headings.some(namesSeveral) ? { layout: { kind: 'long', labels }, score: 4.5 } : undefined;
}

function columnPerDate(
  { columns, claims }: Match,
  row: Row,
  below: Row[],
  directory: ConsumerDirectory,
): Fit {
  const isLabelled = claims.consumer.at(0)?.keys !== undefined || isStatedBy(claims.consumer.at(0));
  const consumer = columns.consumer ?? firstColumnBelow(below, (cell) => directory.has(cell));
  if (consumer === undefined || (!isLabelled && directory.has(cellAt(row, consumer)))) return undefined;
  // Without a label, a row of large figures could pass for day numbers.
  const dates = row.cells.filter(
    (cell, column) => column > consumer && (isLabelled ? isDate : isWrittenDate)(cell),
  ).length;
  if (dates === 0) return undefined;
  const headsData = startsData(row, below, consumer, (cell) => directory.has(cell));
  return { layout: { kind: 'columnPerDate', consumer }, score: wideScore(isLabelled, dates), headsData };
}

function columnPerConsumer(
  { claims }: Match,
  row: Row,
  below: Row[],
  directory: ConsumerDirectory,
  mayAdd: boolean,
  isStated: boolean,
): Fit {
  if (!isStated && [...claims.consumer, ...claims.demand].some(isStatedBy)) return undefined;
  const labelled = claims.date.find(
    ({ keys, column }) => keys ?? below.some((next) => isDate(cellAt(next, column))),
  )?.column;
  const date = labelled ?? firstColumnBelow(below, isDate);
  if (date === undefined || isDate(cellAt(row, date))) return undefined;
  const heads = filledColumns(row).filter((column) => column !== date);
  const isKnown = (cell: Cell): boolean =>
    labelled === undefined ? directory.has(cell) : directory.find(cell) !== undefined;
  const known = heads.filter((column) => isKnown(consumerInHeader(row.cells[column], directory))).length;
  const layout = { kind: 'columnPerConsumer', date } as const;
  const headsData = startsData(row, below, date, isDate);
  if (known > 0 || isStated) return { layout, score: wideScore(labelled !== undefined, known), headsData };

  // A new fleet knows no header. Words beside the dates would be a column that names the consumers.
  const next = below.find((other) => isDate(cellAt(other, date)));
  const strangers = heads.filter((column) => !isSideColumn(row.cells[column]));
  const isFigures =
    next &&
    strangers.slice(0, 2).every((column) => isBlank(cellAt(next, column)) || isFigure(cellAt(next, column)));
  const isOpen =
    mayAdd &&
    isFigures &&
    ![...claims.consumer, ...claims.demand].some(
      ({ keys, column }) => column !== date && (keys ?? strangers.length === 1),
    );
  return isOpen && strangers.length > 0
    ? { layout, score: wideScore(labelled !== undefined, strangers.length) - 0.5, headsData }
    : undefined;
}

/** At once, or after a second row of the header that leaves the key's column empty. */
function startsData(header: Row, below: Row[], key: number, isKey: (cell: Cell) => boolean): boolean {
  const isSecondRow = (row: Row): boolean =>
    row.number === header.number + 1 &&
    cellAt(row, key) === '' &&
    !row.cells.some((cell) => /\d/.test(textOf(cell)));
  const row = below.at(below.slice(0, 1).some(isSecondRow) ? 1 : 0);
  return (
    !!row && isKey(cellAt(row, key)) && row.cells.some((cell, column) => column !== key && isFigure(cell))
  );
}

/** A line such as `Exported, 2026-03-02` above the table fits too, but less well. */
function wideScore(isLabelled: boolean, headers: number): number {
  return Number(isLabelled) + Math.min(headers, 3);
}

/** The column of the first cell in a row below, if that cell passes `test`. */
function firstColumnBelow(below: Row[], test: (cell: Cell) => boolean): number | undefined {
  for (const { cells } of below.slice(0, ROWS_LOOKED_AT)) {
    const column = cells.findIndex((cell) => cell !== '');
    if (test(cells[column])) return column;
  }
  return undefined;
}
