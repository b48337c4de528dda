import { LIMITS, SERVER_LIMITS } from '#documents/limits.js';
import { readBookingTable } from '#tables/booking-table.js';
import { type ConsumerContext, readConsumerTable } from '#tables/consumer-table.js';
import { readRequestTable } from '#tables/request-table.js';
import { readVehicleTable, type VehicleContext } from '#tables/vehicle-table.js';
import { writeTable, type OutgoingTable, type TableFormat } from '#tables/write-table.js';
import { readHistory, writeHistory } from './history-tasks.js';
import { requireAtMost, requireStorable } from './limits.js';
import type { DemandUpload, Upload } from './upload.js';

export type { Upload };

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

  readHistory,
  writeHistory,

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
    const remedy = 'Give counts in place of names, or split the fleet in two.';
    requireAtMost(LIMITS.vehicleEntries, table.vehicles.length, 'rows of vehicles', remedy);
    requireStorable(table.vehicles, remedy);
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
