import type { Consumer } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { readDates } from './cells/date-reader.js';
import { parseDate } from './cells/date-text.js';
import { parseNumber } from './cells/number-text.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { NewConsumers } from './consumers/new-consumers.js';
import { ConsumerCells } from './demand/consumer-cells.js';
import { DataRows } from './demand/data-rows.js';
import { DemandBook } from './demand/demand-book.js';
import { historyKind } from './demand/history-layout.js';
import type { KnownConsumer, KnownFleet } from './known-fleet.js';
import { findTable } from './layout/find-table.js';
import { matchColumns } from './layout/headers.js';
import { isSideColumn, mentionsTotal, SYNONYMS } from './layout/synonyms.js';
import { cellAt, type Row, textOf } from './sheet.js';
import type { Table } from './table.js';

interface HistoryImport {
  table: Table;
  header: Row;
  directory: ConsumerDirectory;
  names: ConsumerCells;
  fleet: KnownFleet;
  timeColumn: number | undefined;
}

/** Reads demand by the fleet's dates, oldest first, and the consumers that `unknownConsumers=add` makes. */
export async function readHistoryTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<{ days: HistoryDay[]; newConsumers: Consumer[]; reading: TableReading }> {
  const directory = new ConsumerDirectory(consumers);
  const mayAdd = options.unknownConsumers === 'add';
  const { table, layout } = await findTable(bytes, options, historyKind(directory, mayAdd));
  table.reading.layout = layout.kind;

  // Every layout of a history has a header.
  const header = table.header as Row;
  const taken = Object.values(layout);
  const free = { ...header, cells: header.cells.map((cell, column) => (taken.includes(column) ? '' : cell)) };
  const { name, depot, time } = matchColumns(free, {
    name: SYNONYMS.name,
    depot: SYNONYMS.depot,
    time: SYNONYMS.time,
  }).columns;
  const newcomers = mayAdd ? new NewConsumers(table, directory, fleet, { name, depot }) : undefined;
  const names = new ConsumerCells(table, directory, newcomers);
  const work = { table, header, directory, names, fleet, timeColumn: time };
  const book =
    layout.kind === 'long'
      ? readLong(work, layout)
      : layout.kind === 'columnPerConsumer'
        ? readColumnPerConsumer(work, layout.date)
        : readColumnPerDate(work, layout.consumer);
  return { days: book.close(), newConsumers: names.added(), reading: table.finish() };
}

function readLong(
  { table, directory, names, fleet, timeColumn }: HistoryImport,
  { date, consumer, demand }: Record<'date' | 'consumer' | 'demand', number>,
): DemandBook {
  table.use({ date, consumer, demand, time: timeColumn });
  const book = new DemandBook(table, [demand]);
  const named = new DataRows(table, directory, [demand])
    .dataRows({ consumer, date })
    .map((row) => ({ row, column: date, timeColumn, who: names.read(row, consumer) }))
    .filter(({ row }) => !names.isSkipped(cellAt(row, consumer)));
  const moments = readDates(table, named, fleet);
  named.forEach(({ row, who }, index) => book.enter(row, demand, moments[index], who));
  table.reading.rowsRead = named.length;
  return book;
}

function readColumnPerConsumer(
  { table, header, directory, names, fleet, timeColumn }: HistoryImport,
  date: number,
): DemandBook {
  // A column of figures under a strange header is a misspelt or retired consumer. One of words is a note.
  const withFigures = columnsWithFigures(table);
  const candidates = [...header.cells.keys()].filter((column) => {
    const cell = header.cells[column];
    if (column === date || directory.has(cell)) return column !== date;
    return withFigures.has(column) && !isSideColumn(cell) && cell !== '' && column !== timeColumn;
  });
  const whose = new Map(candidates.map((column) => [column, names.read(header, column)]));
  const columns = candidates.filter((column) => whose.get(column) !== undefined);
  table.use({ date, time: timeColumn });
  for (const column of columns) table.use({ demand: column });

  const book = new DemandBook(table, columns);
  const rows = new DataRows(table, directory, columns).dataRows({ date });
  const moments = readDates(
    table,
    rows.map((row) => ({ row, column: date, timeColumn })),
    fleet,
  );
  rows.forEach((row, index) => {
    row.cells.forEach(
      (_, column) => whose.get(column) && book.enter(row, column, moments[index], whose.get(column)),
    );
  });
  table.reading.rowsRead = rows.length;
  return book;
}

function readColumnPerDate(
  { table, header, directory, names, fleet }: HistoryImport,
  consumer: number,
): DemandBook {
  // A header such as 31.02.2026 or Mar 3 was meant as a date, and must not be ignored as an extra column.
  const columns = [...header.cells.keys()].filter((column) => {
    const cell = header.cells[column];
    const isMeantAsDate = /^(\p{L}{3,9}\.? )?\d+($|[-/. ])/u.test(textOf(cell)) && !mentionsTotal(cell);
    return column !== consumer && (isMeantAsDate || parseDate(cell) !== undefined);
  });
  const moments = readDates(
    table,
    columns.map((column) => ({ row: header, column })),
    fleet,
  );
  const when = new Map(columns.map((column, index) => [column, moments[index]]));
  table.use({ consumer });
  for (const column of columns) table.use({ demand: column });

  const book = new DemandBook(table, columns);
  for (const row of new DataRows(table, directory, columns).dataRows({ consumer })) {
    const who = names.read(row, consumer);
    if (names.isSkipped(cellAt(row, consumer))) continue;
    row.cells.forEach((_, column) => when.has(column) && book.enter(row, column, when.get(column), who));
    table.reading.rowsRead++;
  }
  return book;
}

function columnsWithFigures({ rows }: Table): Set<number> {
  const columns = new Set<number>();
  for (const { cells } of rows) {
    cells.forEach(
      (cell, column) => !columns.has(column) && parseNumber(cell) !== undefined && columns.add(column),
    );
  }
  return columns;
}
