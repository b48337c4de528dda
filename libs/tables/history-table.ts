import type { HistoryDay } from '#documents/problem.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import type { Figures } from '#documents/values.js';
import { DateReader } from './cells/date-reader.js';
import { parseDate } from './cells/date-text.js';
import { parseNumber } from './cells/number-text.js';
import { ConsumerDirectory, type KnownConsumer } from './demand/consumer-directory.js';
import { DemandReader } from './demand/demand-reader.js';
import { historyKind } from './demand/history-layout.js';
import { findTable } from './layout/find-table.js';
import { isSideColumn, mentionsTotal } from './layout/synonyms.js';
import { cellAt, type Row, textOf } from './sheet.js';
import type { Table } from './table.js';

interface HistoryImport {
  table: Table;
  header: Row;
  directory: ConsumerDirectory;
  /** The figures of a date so far. Undefined for a bad date. */
  dayOf: (date: string | undefined) => Figures | undefined;
}

/** Reads demand by date, oldest first. An empty cell is a gap, not a zero. */
export async function readHistoryTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
): Promise<{ days: HistoryDay[]; reading: TableReading }> {
  const directory = new ConsumerDirectory(consumers);
  const { table, layout } = await findTable(bytes, options, historyKind(directory));
  table.reading.layout = layout.kind;

  const byDate = new Map<string, Figures>();
  const dayOf = (date: string | undefined): Figures | undefined => {
    if (date !== undefined && !byDate.has(date)) byDate.set(date, {});
    return date === undefined ? undefined : byDate.get(date);
  };
  // Every layout of a history has a header.
  const work = { table, header: table.header as Row, directory, dayOf };
  if (layout.kind === 'long') readLong(work, layout);
  else if (layout.kind === 'columnPerConsumer') readColumnPerConsumer(work, layout.date);
  else readColumnPerDate(work, layout.consumer);

  const reading = table.finish();
  const days = Array.from(byDate, ([date, requests]) => ({ date, requests }))
    .filter(({ requests }) => Object.keys(requests).length > 0)
    .sort((first, second) => (first.date < second.date ? -1 : 1));
  return { days, reading };
}

function readLong(
  { table, directory, dayOf }: HistoryImport,
  { date, consumer, demand }: Record<'date' | 'consumer' | 'demand', number>,
): void {
  table.use({ date, consumer, demand });
  const reader = new DemandReader(table, directory, [demand]);
  const rows = reader.dataRows({ consumer, date });
  const dates = new DateReader(
    table,
    rows.map((row) => cellAt(row, date)),
  );
  for (const row of rows) {
    const id = reader.consumer(row, consumer);
    if (reader.isSkipped(cellAt(row, consumer))) continue;
    reader.enter(row, demand, dayOf(dates.read(row, date)), id);
    table.reading.rowsRead++;
  }
}

function readColumnPerConsumer({ table, header, directory, dayOf }: HistoryImport, date: number): void {
  // A column of figures under a strange header is a misspelt or retired consumer. One of words is a note.
  const withFigures = columnsWithFigures(table);
  const candidates = [...header.cells.keys()].filter((column) => {
    const cell = header.cells[column];
    if (column === date || directory.findHeader(cell) !== undefined) return column !== date;
    return withFigures.has(column) && !isSideColumn(cell) && cell !== '';
  });
  const names = new DemandReader(table, directory, []);
  const ids = new Map(candidates.map((column) => [column, names.consumer(header, column)]));
  const columns = candidates.filter((column) => ids.get(column) !== undefined);
  table.use({ date });
  for (const column of columns) table.use({ demand: column });

  const reader = new DemandReader(table, directory, columns);
  const rows = reader.dataRows({ date });
  const dates = new DateReader(
    table,
    rows.map((row) => cellAt(row, date)),
  );
  for (const row of rows) {
    const day = dayOf(dates.read(row, date));
    row.cells.forEach((_, column) => {
      const id = ids.get(column);
      if (id !== undefined) reader.enter(row, column, day, id);
    });
    table.reading.rowsRead++;
  }
}

function readColumnPerDate({ table, header, directory, dayOf }: HistoryImport, consumer: number): void {
  // A header such as 31.02.2026 or Mar 3 was meant as a date, and must not be ignored as an extra column.
  const columns = [...header.cells.keys()].filter((column) => {
    const cell = header.cells[column];
    const isMeantAsDate = /^(\p{L}{3,9}\.? )?\d+($|[-/. ])/u.test(textOf(cell)) && !mentionsTotal(cell);
    return column !== consumer && (isMeantAsDate || parseDate(cell) !== undefined);
  });
  const dates = new DateReader(
    table,
    columns.map((column) => header.cells[column]),
  );
  const days = new Map(columns.map((column) => [column, dayOf(dates.read(header, column))]));
  table.use({ consumer });
  for (const column of columns) table.use({ demand: column });

  const reader = new DemandReader(table, directory, columns);
  for (const row of reader.dataRows({ consumer })) {
    const id = reader.consumer(row, consumer);
    if (reader.isSkipped(cellAt(row, consumer))) continue;
    row.cells.forEach((_, column) => days.has(column) && reader.enter(row, column, days.get(column), id));
    table.reading.rowsRead++;
  }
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
