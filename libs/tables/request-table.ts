import type { TableOptions, TableReading } from '#documents/table.js';
import type { Figures } from '#documents/values.js';
import { isFigure } from './cells/figure-text.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { ConsumerCells } from './demand/consumer-cells.js';
import { dataRows } from './demand/data-rows.js';
import { DemandBook } from './demand/demand-book.js';
import { warnOfDataAbove } from './doubts/file-form.js';
import { warnOfOtherColumns, warnOfWordsForFigures } from './doubts/other-columns.js';
import { checkDay } from './doubts/request-day.js';
import { type KnownConsumer, type KnownFleet, namesIn } from './known-fleet.js';
import { joinBlocks } from './layout/blocks.js';
import { findTable, requireColumns, type TableKind } from './layout/find-table.js';
import { keysOf } from './layout/headers.js';
import { SYNONYMS } from './layout/synonyms.js';
import { weighColumns } from './layout/weigh-columns.js';
import { cellAt, filledColumns, type Row } from './sheet.js';

type Role = 'consumer' | 'request' | 'date';
/** The columns of pasted cells. Under a header, they are still to be weighed. */
type Layout = { consumer: number; request: number } | 'headed';

const REQUIRED: Role[] = ['consumer', 'request'];

/** Reads one day's requests. A consumer with an empty cell is not among them. */
export async function readRequestTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<{ requests: Figures; reading: TableReading }> {
  const directory = new ConsumerDirectory(consumers);
  const found = await findTable(bytes, options, requestKind(directory), namesIn(consumers, fleet));
  const { table, layout } = found;
  const work = { table, fleet, directory, depots: new ConsumerDirectory(fleet.depots ?? []) };

  joinBlocks(table, found.kind.vocabulary, REQUIRED);
  const { date, ...claims } = found.claims;
  const weighing = { claims, required: REQUIRED, directory, demandUnit: fleet.demandUnit };
  const { consumer, request } =
    layout === 'headed' ? requireColumns(found, weighColumns<Role>(table, weighing), REQUIRED) : layout;
  table.use({ consumer });

  const rows = dataRows(work, table.rows, { consumer, figures: [request] });
  checkDay(
    work,
    rows,
    date.filter(({ column }) => column !== consumer),
  );

  const names = new ConsumerCells(work);
  const book = new DemandBook(work, [request], 'request');
  for (const row of rows) {
    if (!table.header && filledColumns(row).some((column) => column !== consumer && column !== request)) {
      table.refuseOverflow(row);
      continue;
    }
    const who = names.read(row, consumer);
    if (names.isSkipped(cellAt(row, consumer))) continue;
    book.enter(row, request, { date: fleet.date ?? '' }, who);
    table.reading.rowsRead++;
  }
  const requests = book.close().at(0)?.requests ?? {};

  warnOfDataAbove(work);
  warnOfOtherColumns(table, rows);
  warnOfWordsForFigures(table, request);
  const hasBlanks = table.hasSkipped('noFigure');
  if (hasBlanks) table.assume("A cell that is empty or says n/a leaves that consumer's request as it is.");
  // A dispatch sheet that nobody has filled in.
  const isUnfilled = rows.length === 0 && !!table.header && (hasBlanks || consumers.length === 0);
  return { requests, reading: table.finish(isUnfilled) };
}

function requestKind(directory: ConsumerDirectory): TableKind<Role, Layout> {
  return {
    vocabulary: { consumer: SYNONYMS.consumer, request: SYNONYMS.request, date: SYNONYMS.date },
    required: REQUIRED,
    sheetNames: keysOf('requests, today, заявки'),
    layoutOf: ({ columns, strength }) =>
      REQUIRED.every((role) => role in columns) ? { layout: 'headed', score: strength } : undefined,
    layoutByCells: (rows) =>
      byCells(
        rows.filter((row) => filledColumns(row).length > 1),
        directory,
      ),
  };
}

/** Two columns with no header, consumers and then their requests; or any columns under unknown headers. */
function byCells(rows: Row[], directory: ConsumerDirectory): { layout: Layout; header?: Row } | undefined {
  const first = rows.at(0);
  if (!first) return undefined;
  const [consumer, request, third] = filledColumns(first) as [number, number, number?];
  const isPair = third === undefined && isFigure(first.cells[request]);
  if (isPair || directory.has(first.cells[consumer])) return { layout: { consumer, request } };
  const record = rows.findIndex(({ cells }) => cells.some((cell) => directory.has(cell) && !isFigure(cell)));
  return record > 0 && !rows[record - 1].cells.some(isFigure)
    ? { layout: 'headed', header: rows[record - 1] }
    : undefined;
}
