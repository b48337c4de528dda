import { statfs } from 'node:fs/promises';
import type { Logger } from 'pino';
import { askOnce } from './connection/addresses.js';
import { isDatabaseOutage } from './database-outage.js';
import { pause } from './pause.js';

const TRY_EVERY_MS = 1_000;
/** PostgreSQL dies if it cannot make the next file of its write-ahead log, which is this large. */
const LEAST_FREE_BYTES = 16 * 2 ** 20;
/** A small write could fit into a page that is there already. This one takes a megabyte, and gives it back. */
const TRIAL = `BEGIN;
  CREATE UNLOGGED TABLE holdback_room AS SELECT repeat('x', 1000) FROM generate_series(1, 1000);
  ROLLBACK`;

/** Knows whether the database's disk is full: from a write that failed, until a trial write succeeds. */
export class DiskWatch {
  private hasRefusedWrite = false;

  /** `folder` is the embedded database's, whose disk can be asked even when PostgreSQL has died. */
  constructor(
    private readonly folder: string | undefined,
    private readonly logger: Logger,
  ) {}

  async isFull(): Promise<boolean> {
    if (this.hasRefusedWrite) return true;
    const disk = this.folder && (await statfs(this.folder).catch(() => undefined));
    return Boolean(disk && disk.blocks > 0 && disk.bavail * disk.bsize < LEAST_FREE_BYTES);
  }

  async awaitRoom(address: () => string, stopped: AbortSignal): Promise<void> {
    if (this.hasRefusedWrite) return;
    this.hasRefusedWrite = true;
    this.logger.warn("The database's disk is full; writes get 503 until there is room");
    while (this.hasRefusedWrite) {
      await pause(TRY_EVERY_MS, stopped);
      this.hasRefusedWrite =
        !stopped.aborted && (await askOnce(address(), TRIAL).then(() => false, isDatabaseOutage));
    }
  }
}
