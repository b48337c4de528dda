import type { TableOptions } from '#documents/table.js';
import type { KnownConsumer, KnownFleet } from '#tables/known-fleet.js';

/** A table as it was sent. */
export interface Upload {
  bytes: Uint8Array;
  options: TableOptions;
}

export type DemandUpload = Upload & { consumers: KnownConsumer[]; fleet?: KnownFleet };
