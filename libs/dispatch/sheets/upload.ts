import type { TableOptions } from '../../documents/table.js';

/** A table as it was sent. */
export interface Upload {
  bytes: Uint8Array;
  options: TableOptions;
}
