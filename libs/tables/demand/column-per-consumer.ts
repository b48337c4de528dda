import { readDates } from '../cells/date-reader.js';
import { isBlank, isFigure } from '../cells/figure-text.js';
import { checkIsWide } from '../doubts/list-or-wide.js';
import { isDate } from '../layout/column-sample.js';
import { isSideColumn, mentionsTotal, whatIsTotalled } from '../layout/labels.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { consumerInHeader, type FoundHistory, type HistoryRole } from './history-layout.js';
import type { ReadHistory } from './long-history.js';
import { wideBlocks } from './wide-blocks.js';
import { figureColumns } from './wide-columns.js';

export function readColumnPerConsumer(
  work: DemandImport,
  { claims }: FoundHistory,
  firstDate: number,
): ReadHistory {
  const { table, directory, fleet } = work;
  const dateClaims = claims.date.some(({ column }) => column === firstDate) ? claims.date : [];
  const { date = firstDate, time } = weighColumns<HistoryRole>(table, {
    claims: { date: dateClaims, time: claims.time },
    required: [],
    directory,
  });
  table.use({ date });
  const names = new ConsumerCells(work, {});

  const blocks = wideBlocks(work, date, isDate, (...rows) => namesConsumers(work, date, ...rows)).map(
    (block) => {
      const { header } = block;
      header.cells = header.cells.map((cell) => consumerInHeader(cell, directory));
      // A column of figures under a strange header is a misspelt or retired consumer. One of words is a note.
      const heads = figureColumns(table, block, date, isDate, (column, hasFigures) => {
        const cell = header.cells[column];
        const isOtherRole =
          column === time || claims.date.some((claim) => claim.keys && claim.column === column);
        return (
          directory.has(cell) ||
          (hasFigures && !isSideColumn(cell) && !isSubtotal(work, cell) && !isOtherRole)
        );
      });
      const whose = new Map(Array.from(heads, ([column, head]) => [column, names.read(header, head)]));
      const figures = [...whose.keys()].filter((column) => whose.get(column));
      return { whose, figures, rows: dataRows(work, block.rows, { date, figures }) };
    },
  );

  const rows = blocks.flatMap((block) =>
    block.rows.map((row) => ({ row, column: date, timeColumn: time, block })),
  );
  checkIsWide(work, { date, time, figures: blocks[0].figures }, blocks[0].rows);
  const moments = readDates(table, rows, (cell) => cell, fleet);
  const book = new DemandBook(
    work,
    blocks.flatMap(({ figures }) => figures),
  );
  rows.forEach(({ row, block: { whose } }, index) => {
    const when = moments[index];
    row.cells.forEach((_, column) => whose.get(column) && book.enter(row, column, when, whose.get(column)));
    if (when && !book.covers(when)) table.skip(row, 'otherDate');
    else if (when) table.reading.rowsRead++;
  });
  return { book, names };
}

/** Whether a row with no date is the header of a further block. */
function namesConsumers(
  { directory }: DemandImport,
  date: number,
  row: Row,
  next: Row | undefined,
  isAfterGap: boolean,
): boolean {
  const heads = row.cells.filter((cell, column) => column !== date && !isBlank(cell));
  if (heads.some((cell) => isFigure(cell) && directory.find(cell) === undefined)) return false;
  if (heads.some((cell) => directory.has(cell) && (isAfterGap || !isFigure(cell)))) return true;
  // Unknown names, if there is one over each figure of the next row.
  if (!next || !isDate(cellAt(next, date))) return false;
  return (isAfterGap || new Set(heads).size > 1) && heads.length >= next.cells.filter(isFigure).length;
}

/** `Week total` and `Total North`, but not `Total Oil`. */
function isSubtotal({ directory, depots }: DemandImport, header: Cell): boolean {
  const group = whatIsTotalled(header);
  return (
    mentionsTotal(header) && (textOf(header).startsWith(group) || directory.has(group) || depots.has(group))
  );
}
