import type { TableOptions, TableReading } from '#documents/table.js';
import type { Figures } from '#documents/values.js';
import { parseDate } from './cells/date-text.js';
import { parseNumber } from './cells/number-text.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { ConsumerCells } from './demand/consumer-cells.js';
import { DataRows } from './demand/data-rows.js';
import { DemandBook } from './demand/demand-book.js';
import type { KnownConsumer } from './known-fleet.js';
import { findTable } from './layout/find-table.js';
import { keysOf } from './layout/headers.js';
import { SYNONYMS } from './layout/synonyms.js';
import { cellAt, filledColumns, type Row } from './sheet.js';
import type { Table } from './table.js';

interface Layout {
  consumer: number;
  request: number;
  date?: number;
}

/** Reads one day's requests. A consumer with an empty cell is not among them. */
export async function readRequestTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
): Promise<{ requests: Figures; reading: TableReading }> {
  const directory = new ConsumerDirectory(consumers);
  const { table, layout } = await findTable<keyof Layout, Layout>(bytes, options, {
    vocabulary: { consumer: SYNONYMS.consumer, request: SYNONYMS.request, date: SYNONYMS.date },
    required: ['consumer', 'request'],
    sheetNames: keysOf('requests, today, заявки'),
    layoutOf: ({ columns: { consumer, request, date }, count }) =>
      consumer === undefined || request === undefined
        ? undefined
        : { layout: { consumer, request, date }, score: count },
    layoutWithoutHeader: (rows) => pastedColumns(rows, directory),
  });
  const { consumer, request, date } = layout;
  table.use({ consumer, request });

  const names = new ConsumerCells(table, directory);
  const book = new DemandBook(table, [request]);
  const rows = new DataRows(table, directory, [request]).dataRows({ consumer });
  for (const row of date === undefined ? rows : rowsOfOneDay(table, rows, date)) {
    if (!table.header && filledColumns(row).some((column) => column !== consumer && column !== request)) {
      table.refuseOverflow(row);
      continue;
    }
    const who = names.read(row, consumer);
    if (names.isSkipped(cellAt(row, consumer))) continue;
    book.enter(row, request, { date: '' }, who);
    table.reading.rowsRead++;
  }
  const requests = book.close().at(0)?.requests ?? {};
  return { requests, reading: table.finish() };
}

/** Two columns with no header: consumers, then their requests. */
function pastedColumns(rows: Row[], directory: ConsumerDirectory): Layout | undefined {
  const first = rows.find((row) => filledColumns(row).length > 1);
  if (!first) return undefined;
  const [consumer, request] = filledColumns(first);
  const isPair = filledColumns(first).length === 2 && parseNumber(first.cells[request]) !== undefined;
  return isPair || directory.has(first.cells[consumer]) ? { consumer, request } : undefined;
}

/** A history sent by mistake must not pass for one day's requests. */
function rowsOfOneDay(table: Table, rows: Row[], column: number): Row[] {
  const first = rows.find((row) => cellAt(row, column) !== '')?.cells[column] ?? '';
  const dayOf = (cell: typeof first): string | undefined => JSON.stringify(parseDate(cell));
  const day = dayOf(first);
  const other = rows.find(
    (row) => ![first, ''].includes(cellAt(row, column)) && dayOf(cellAt(row, column)) !== day,
  );
  if (!other) return rows;
  table.refuse(
    other,
    column,
    'The table has requests of more than one day.',
    "Keep one day's rows, import the table as history, or ignore this column with the option columns=date:",
  );
  return [];
}
