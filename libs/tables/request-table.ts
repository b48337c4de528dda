import type { TableOptions, TableReading } from '#documents/table.js';
import type { Figures } from '#documents/values.js';
import { isFigure } from './cells/figure-text.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { ConsumerCells } from './demand/consumer-cells.js';
import { countRows, dataRows } from './demand/data-rows.js';
import { DemandBook } from './demand/demand-book.js';
import type { DemandImport } from './demand/demand-import.js';
import { warnOfDataAbove } from './doubts/file-form.js';
import { warnOfNoOrders } from './doubts/no-orders.js';
import { warnOfOtherColumns, warnOfWordsForFigures } from './doubts/other-columns.js';
import { withoutRepeatedOrders } from './doubts/repeated-orders.js';
import { checkDay } from './doubts/request-day.js';
import type { KnownConsumer, KnownFleet } from './known-fleet.js';
import { joinBlocks } from './layout/blocks.js';
import type { Found, TableKind } from './layout/find-table.js';
import { keysOf } from './layout/headers.js';
import { requireColumns } from './layout/missing-columns.js';
import { SYNONYMS } from './layout/synonyms.js';
import { weighColumns } from './layout/weigh-columns.js';
import { readTable } from './read-table.js';
import { cellAt, filledColumns, type Row } from './sheet.js';

type Role = 'consumer' | 'request' | 'date' | 'order';
interface Columns {
  consumer: number;
  request: number;
  order?: number;
}
/** The columns of pasted cells. Under a header, they are still to be weighed. */
type Layout = Columns | 'headed';

interface RequestTable {
  requests: Figures;
  reading: TableReading;
}

/** Reads one day's requests. A consumer with an empty cell is not among them. */
export function readRequestTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<RequestTable> {
  const [directory, depots] = [new ConsumerDirectory(consumers), new ConsumerDirectory(fleet.depots ?? [])];
  return readTable(
    { bytes, options, consumers, fleet },
    ({ countRows: counts }) => requestKind(directory, counts === 'true'),
    (found) => readRequests({ name: 'requests', table: found.table, fleet, directory, depots }, found),
  );
}

function readRequests(work: DemandImport, found: Found<Role, Layout>): RequestTable {
  const { table, fleet, directory } = work;
  const { consumer, request, order } = columnsOf(work, found);
  table.use({ consumer });

  const listed = dataRows(work, table.rows, { consumer, order, figures: [request] });
  const rows = withoutRepeatedOrders(table, listed, { order, consumer, figure: request });
  const dates = found.claims.date.filter(({ column }) => !table.uses(column));
  checkDay(work, rows, dates);

  const names = new ConsumerCells(work);
  const book = new DemandBook(work, [request]);
  for (const row of rows) {
    if (
      found.layout !== 'headed' &&
      filledColumns(row).some((column) => column !== consumer && column !== request)
    ) {
      table.refuseOverflow(row);
      continue;
    }
    const who = names.read(row, consumer);
    if (names.isSkipped(cellAt(row, consumer))) continue;
    book.enter(row, request, { date: fleet.date ?? '' }, who);
    if (!table.faults.isLeftOut(row.number)) table.reading.rowsRead++;
  }
  const requests = book.close().at(0)?.requests ?? {};

  warnOfDataAbove(work);
  warnOfOtherColumns(table, rows);
  warnOfNoOrders(table, rows, request);
  warnOfWordsForFigures(table, request);
  const hasBlanks = table.hasSkipped('noFigure');
  if (hasBlanks) table.assume("A cell that is empty or says n/a leaves that consumer's request as it is.");
  // A dispatch sheet that nobody has filled in.
  const isUnfilled = rows.length === 0 && !!table.header && (hasBlanks || directory.consumers.length === 0);
  return { requests, reading: table.finish(isUnfilled) };
}

function columnsOf(work: DemandImport, found: Found<Role, Layout>): Columns {
  const { table, directory, depots, fleet } = work;
  const { vocabulary, required } = found.kind;
  joinBlocks(table, vocabulary, required);
  if (found.layout !== 'headed') return found.layout;

  const { consumer, request, order } = found.claims;
  const isCounted = !required.includes('request');
  const claims = isCounted ? { consumer, order } : { consumer, request, order };
  const weighing = { claims, required, directory, depots, demandUnit: fleet.demandUnit };
  const columns = requireColumns(found, weighColumns<Role>(table, weighing), required);
  return isCounted ? { ...columns, request: countRows(work, columns.consumer) } : columns;
}

function requestKind(directory: ConsumerDirectory, isCounted: boolean): TableKind<Role, Layout> {
  const { consumer, request, date, order } = SYNONYMS;
  const required: Role[] = isCounted ? ['consumer'] : ['consumer', 'request'];
  return {
    name: 'requests',
    vocabulary: { consumer, request: isCounted ? [] : request, date, order },
    required,
    idleRoles: ['date'],
    sheetNames: keysOf('requests, today, заявки'),
    plainLayout: 'headed',
    layoutOf: ({ columns, strength }) =>
      required.every((role) => role in columns) ? { layout: 'headed', score: strength } : undefined,
    layoutByCells(rows) {
      if (isCounted)
        return rows[0].cells.some((cell) => directory.has(cell)) ? { layout: 'headed' } : undefined;
      return byCells(
        rows.filter((row) => filledColumns(row).length > 1),
        directory,
      );
    },
    otherRemedy: (role) =>
      role === 'request' ? 'Or count each row as one with the option countRows=true.' : undefined,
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
