import { readDates } from '../cells/date-reader.js';
import { isFigure } from '../cells/figure-text.js';
import type { Block } from '../layout/blocks.js';
import { isDate, isWrittenDate } from '../layout/column-sample.js';
import { mentionsTotal } from '../layout/labels.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { type FoundHistory, type HistoryRole } from './history-layout.js';
import type { ReadHistory } from './long-history.js';
import { wideBlocks } from './wide-blocks.js';
import { figureColumns } from './wide-columns.js';

/** A header such as 31.02.2026 or Mar 3 was meant as a date, and must not be ignored as an extra column. */
const MEANT_AS_DATE = /^(\p{L}{3,9}\.? )?\d+($|[-/. ])|\d[-/.]\d/u;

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
  const blocks = wideBlocks(work, consumer, isKnown, namesDates).map((block) => ({
    ...block,
    heads: dateColumns(work, block, consumer),
  }));
  const dateCells = blocks.flatMap(({ header, heads }) =>
    Array.from(heads.values(), (column) => ({ row: header, column })),
  );
  const moments = readDates(table, dateCells, (cell) => cell, fleet).values();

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
      if (who) table.reading.rowsRead++;
    }
  }
  return { book, names };
}

function dateColumns({ table }: DemandImport, block: Block, consumer: number): Map<number, number> {
  const { cells } = block.header;
  const isConsumer = (cell: Cell): boolean => cell !== '' && cell !== cells[consumer];
  const isHead = (column: number): boolean =>
    isDate(cells[column]) || (MEANT_AS_DATE.test(textOf(cells[column])) && !mentionsTotal(cells[column]));
  return figureColumns(table, block, consumer, isConsumer, isHead);
}
