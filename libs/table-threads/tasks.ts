import { InputError } from '#documents/input-error.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import type { HistoryDay } from '#documents/problem.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { readBookingTable } from '#tables/booking-table.js';
import { type ConsumerContext, readConsumerTable } from '#tables/consumer-table.js';
import { readHistoryTable } from '#tables/history-table.js';
import type { KnownConsumer, KnownFleet } from '#tables/known-fleet.js';
import { readRequestTable } from '#tables/request-table.js';
import { readVehicleTable, type VehicleContext } from '#tables/vehicle-table.js';
import { writeTable, type OutgoingTable, type TableFormat } from '#tables/write-table.js';

/** A table as it was sent. */
export interface Upload {
  bytes: Uint8Array;
  options: TableOptions;
}

type DemandUpload = Upload & { consumers: KnownConsumer[]; fleet?: KnownFleet };

/** Everything that a table thread can be asked to do. What it hands back is small enough for the event loop. */
export const TASKS = {
  async readConsumers({
    bytes,
    options,
    fleet,
  }: Upload & { fleet: ConsumerContext }): ReturnType<typeof readConsumerTable> {
    const table = await readConsumerTable(bytes, options, fleet);
    const { consumers } = table;
    const remedy = 'Split the fleet in two, or shorten its ids and names.';
    requireAtMost(SERVER_LIMITS.consumers, consumers.length, 'consumers', remedy);
    requireStorable(consumers, remedy);
    return table;
  },

  async readHistory({ bytes, consumers, options, fleet }: DemandUpload): ReturnType<typeof readHistoryTable> {
    const table = await readHistoryTable(bytes, consumers, options, fleet);
    const figures = table.days.reduce((sum, { requests }) => sum + Object.keys(requests).length, 0);
    const remedy = 'Import it in parts, some dates at a time.';
    requireAtMost(SERVER_LIMITS.importedFigures, figures, 'figures', remedy);
    keepCallsThatFit(table.days, table.reading);
    requireStorable(table.days, remedy);
    requireStorable(table.newConsumers, remedy);
    return table;
  },

  async readBookings({
    bytes,
    consumers,
    options,
    fleet,
  }: DemandUpload): ReturnType<typeof readBookingTable> {
    const table = await readBookingTable(bytes, consumers, options, fleet);
    const remedy = 'Import it in parts, some dates at a time.';
    requireAtMost(SERVER_LIMITS.importedFigures, table.rows.length, 'bookings', remedy);
    requireStorable(table.rows, remedy);
    return table;
  },

  async readVehicles({
    bytes,
    options,
    fleet,
  }: Upload & { fleet: VehicleContext }): ReturnType<typeof readVehicleTable> {
    const table = await readVehicleTable(bytes, options, fleet);
    requireStorable(table.vehicles, 'Give counts in place of names, or split the fleet in two.');
    return table;
  },

  readRequests({ bytes, consumers, options, fleet }: DemandUpload): ReturnType<typeof readRequestTable> {
    return readRequestTable(bytes, consumers, options, fleet);
  },

  write({ table, format }: { table: OutgoingTable; format: TableFormat }): Promise<Uint8Array> {
    return writeTable(table, format);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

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

/** A workbook or a wide history holds a long text once, and the event would repeat it for every use. */
function requireStorable(items: object[], remedy: string): void {
  let length = 0;
  for (const item of items) {
    length += JSON.stringify(item).length;
    requireAtMost(SERVER_LIMITS.jsonBytes, length, 'characters once written as JSON', remedy);
  }
}

function requireAtMost(most: number, amount: number, unit: string, remedy: string): void {
  if (amount <= most) return;
  throw new InputError({ field: 'file', message: `More than ${most.toLocaleString('en')} ${unit}.`, remedy });
}
