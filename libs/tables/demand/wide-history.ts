import { readDates } from '../cells/date-reader.js';
import { isBlank, isFigure } from '../cells/figure-text.js';
import { type Block, blocksOf } from '../layout/blocks.js';
import { isDate, isWrittenDate } from '../layout/column-sample.js';
import type { Found } from '../layout/find-table.js';
import { headerKey } from '../layout/headers.js';
import { isSideColumn, mentionsTotal, whatIsTotalled } from '../layout/labels.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { type Cell, cellAt, filledColumns, type Row, textOf } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { consumerInHeader, type HistoryLayout, type HistoryRole } from './history-layout.js';
import type { ReadHistory } from './long-history.js';
import { figureColumns } from './wide-columns.js';

type FoundHistory = Found<HistoryRole, HistoryLayout>;

/** A header such as 31.02.2026 or Mar 3 was meant as a date, and must not be ignored as an extra column. */
const MEANT_AS_DATE = /^(\p{L}{3,9}\.? )?\d+($|[-/. ])|\d[-/.]\d/u;

export function readColumnPerConsumer(
  work: DemandImport,
  { claims }: FoundHistory,
  firstDate: number,
): ReadHistory {
  const { table, directory, depots, fleet } = work;
  const dateClaims = claims.date.some(({ column }) => column === firstDate) ? claims.date : [];
  const { date = firstDate, time } = weighColumns<HistoryRole>(table, {
    claims: { date: dateClaims, time: claims.time },
    required: [],
    directory,
  });
  table.use({ date });
  const names = new ConsumerCells(work, {});

  const namesConsumers = (row: Row, next: Row | undefined, isAfterGap: boolean): boolean => {
    const heads = row.cells.filter((cell, column) => column !== date && !isBlank(cell));
    const areWords = !heads.some((cell) => isFigure(cell) && directory.find(cell) === undefined);
    const figures = next && isDate(cellAt(next, date)) ? next.cells.filter(isFigure).length : Infinity;
    return (
      areWords &&
      (heads.some((cell) => directory.has(cell) && (isAfterGap || !isFigure(cell))) ||
        ((isAfterGap || new Set(heads).size > 1) && heads.length >= figures))
    );
  };
  const blocks = wideBlocks(work, date, isDate, namesConsumers).map((block) => {
    const { header } = block;
    header.cells = header.cells.map((cell) => consumerInHeader(cell, directory));
    // A column of figures under a strange header is a misspelt or retired consumer. One of words is a note.
    const heads = figureColumns(table, block, date, isDate, (column, hasFigures) => {
      const cell = header.cells[column];
      const isSubtotal =
        mentionsTotal(cell) &&
        (textOf(cell).startsWith(whatIsTotalled(cell)) ||
          [directory, depots].some((known) => known.has(whatIsTotalled(cell))));
      const isOtherRole = column === time || claims.date.some((claim) => claim.column === column);
      return directory.has(cell) || (hasFigures && !isSideColumn(cell) && !isSubtotal && !isOtherRole);
    });
    const whose = new Map(Array.from(heads, ([column, head]) => [column, names.read(header, head)]));
    const figures = [...whose.keys()].filter((column) => whose.get(column));
    return { whose, figures, rows: dataRows(work, block.rows, { date, figures }) };
  });

  const rows = blocks.flatMap((block) =>
    block.rows.map((row) => ({ row, column: date, timeColumn: time, block })),
  );
  const moments = readDates(table, rows, fleet);
  const book = new DemandBook(
    work,
    blocks.flatMap(({ figures }) => figures),
  );
  rows.forEach(({ row, block: { whose } }, index) => {
    row.cells.forEach(
      (_, column) => whose.get(column) && book.enter(row, column, moments[index], whose.get(column)),
    );
  });
  table.reading.rowsRead = rows.length;
  return { book, names };
}

export function readColumnPerDate(
  work: DemandImport,
  { claims }: FoundHistory,
  firstConsumer: number,
): ReadHistory {
  const { table, directory, fleet } = work;
  const { name, depot } = claims;
  const about = table.options.unknownConsumers === 'add' ? { name, depot } : {};
  const columns = weighColumns<HistoryRole>(table, {
    claims: { consumer: claims.consumer, ...about },
    required: [],
    directory,
  });
  const { consumer = firstConsumer } = columns;
  table.use({ consumer });

  const isKnown = (cell: Cell): boolean => directory.has(cell);
  const namesDates = ({ cells }: Row): boolean => cells.some(isWrittenDate) && !cells.some(isFigure);
  const blocks = wideBlocks(work, consumer, isKnown, namesDates).map((block) => {
    const heads = figureColumns(
      table,
      block,
      consumer,
      (cell) => cell !== '' && cell !== cellAt(block.header, consumer),
      (column) => {
        const cell = block.header.cells[column];
        return isDate(cell) || (MEANT_AS_DATE.test(textOf(cell)) && !mentionsTotal(cell));
      },
    );
    return { ...block, heads };
  });
  const dateCells = blocks.flatMap(({ header, heads }) =>
    Array.from(heads.values(), (column) => ({ row: header, column })),
  );
  const moments = readDates(table, dateCells, fleet).values();

  const names = new ConsumerCells(work, columns);
  const book = new DemandBook(
    work,
    blocks.flatMap(({ heads }) => [...heads.keys()]),
  );
  for (const { heads, rows } of blocks) {
    const when = new Map(Array.from(heads.keys(), (column) => [column, moments.next().value]));
    for (const row of dataRows(work, rows, { consumer, depot: columns.depot, figures: [...heads.keys()] })) {
      const who = names.read(row, consumer);
      if (names.isSkipped(cellAt(row, consumer))) continue;
      row.cells.forEach((_, column) => when.has(column) && book.enter(row, column, when.get(column), who));
      table.reading.rowsRead++;
    }
  }
  return { book, names };
}

/** A block begins at a row with no key that has the first header's corner, or that names what its columns are. */
function wideBlocks(
  { table }: DemandImport,
  key: number,
  isKey: (cell: Cell) => boolean,
  namesColumns: (row: Row, next: Row | undefined, isAfterGap: boolean) => boolean,
): Block[] {
  // Every wide layout has a header.
  const header = table.header as Row;
  const corner = headerKey(cellAt(header, key));
  const { rows } = table;
  const blocks = blocksOf(table, header, (row, index, block) => {
    const cell = cellAt(row, key);
    if (
      row.number === block.header.number + 1 ||
      isKey(cell) ||
      mentionsTotal(cell) ||
      filledColumns(row).every((column) => column === key)
    )
      return false;
    const isAfterGap = row.number - 1 !== rows[index - 1]?.number;
    return (corner !== '' && headerKey(cell) === corner) || namesColumns(row, rows.at(index + 1), isAfterGap);
  });
  table.addHeaders(blocks.map((block) => block.header));
  return blocks;
}
