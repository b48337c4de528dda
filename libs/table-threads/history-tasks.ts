// A history crosses to and from the event loop as a text for each day, which costs far less than its objects would.
import canonicalize from 'canonicalize';
import { SERVER_LIMITS } from '#documents/limits.js';
import { parseDocument } from '#documents/parse-document.js';
import { historyDaySchema, type HistoryDay } from '#documents/problem.js';
import type { TableReading } from '#documents/table.js';
import { figureOf, sumOf } from '#documents/values.js';
import { type HistoryTable, readHistoryTable } from '#tables/history-table.js';
import { writeTable, type TableCell, type TableFormat } from '#tables/write-table.js';
import { requireAtMost, requireStorable } from './limits.js';
import type { DemandUpload } from './upload.js';

export interface WrittenDay {
  date: string;
  /** A `HistoryDay` as an event holds it: checked, and canonical. */
  json: string;
  figures: number;
  total: number;
}

export type ReadHistory = Omit<HistoryTable, 'days'> & { days: WrittenDay[] };

/** Each day is a `HistoryDay` as JSON. Only the consumers that are listed are written, in that order. */
export interface HistorySheet {
  days: string[];
  consumers: string[];
}

export async function readHistory({ bytes, consumers, options, fleet }: DemandUpload): Promise<ReadHistory> {
  const table = await readHistoryTable(bytes, consumers, options, fleet);
  const counts = table.days.map(({ requests }) => Object.keys(requests).length);
  const remedy = 'Import it in parts, some dates at a time.';
  requireAtMost(
    SERVER_LIMITS.importedFigures,
    counts.reduce((sum, count) => sum + count, 0),
    'figures',
    remedy,
  );
  keepCallsThatFit(table.days, table.reading);
  requireStorable(table.days, remedy);
  requireStorable(table.newConsumers, remedy);
  const days = table.days.map((day, index) => {
    parseDocument(historyDaySchema, day, day.date);
    return {
      date: day.date,
      json: canonicalize(day) as string,
      figures: counts[index],
      total: sumOf(day.requests),
    };
  });
  return { ...table, days };
}

/** The column `booked` is empty on a day whose split is unknown, and absent if every day's is. */
export function writeHistory({
  sheet,
  format,
}: {
  sheet: HistorySheet;
  format: TableFormat;
}): Promise<Uint8Array> {
  const days = sheet.days.map((json) => JSON.parse(json) as HistoryDay);
  const places = new Map(sheet.consumers.map((id, place) => [id, place]));
  const hasBooked = days.some(({ booked }) => booked);
  const rows = days.flatMap(({ date, requests, booked }) =>
    Array.from(
      Int32Array.from(Object.keys(requests).flatMap((id) => places.get(id) ?? [])).sort(),
      (place): TableCell[] => {
        const id = sheet.consumers[place];
        return hasBooked
          ? [date, id, requests[id], booked ? figureOf(booked, id) : null]
          : [date, id, requests[id]];
      },
    ),
  );
  const columns = ['date', 'consumer', 'demand', ...(hasBooked ? ['booked'] : [])];
  return writeTable({ name: 'History', columns, rows }, format);
}

/** Calls take far more room than their sums, which are never given up for them. The latest teach the most. */
function keepCallsThatFit(days: HistoryDay[], reading: TableReading): void {
  let length = days.reduce((sum, day) => sum + JSON.stringify(day).length, 0);
  let last: string | undefined;
  for (const day of days) {
    if (length <= SERVER_LIMITS.jsonBytes || !day.calls) continue;
    length -= JSON.stringify(day.calls).length;
    delete day.calls;
    last = day.date;
  }
  if (last)
    reading.warnings.push(
      `Too many times to keep: up to ${last}, only each day's sums are. Import it in parts.`,
    );
}
