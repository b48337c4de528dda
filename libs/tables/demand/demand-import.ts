import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import type { KnownFleet } from '../known-fleet.js';
import type { Table } from '../table.js';

/** What the steps that read requests, bookings or a history share. */
export interface DemandImport {
  name: 'requests' | 'history' | 'bookings';
  table: Table;
  fleet: KnownFleet;
  directory: ConsumerDirectory;
  depots: ConsumerDirectory;
}

/** The columns that say whose and which day's figures a row holds, and those of the figures. */
export interface DemandColumns {
  consumer?: number | undefined;
  date?: number | undefined;
  /** Where consumers are added. */
  depot?: number | undefined;
  order?: number | undefined;
  ordered?: number | undefined;
  figures: number[];
}

export function keyColumns({ consumer, date }: DemandColumns): number[] {
  return [consumer, date].filter((column) => column !== undefined);
}
