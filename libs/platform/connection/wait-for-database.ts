import type { Logger } from 'pino';
import { isDatabaseOutage } from '../database-outage.js';
import { pause } from '../pause.js';
import { ConnectionFailure } from './cures.js';

/** How long to keep trying while the database is out of reach. */
export interface Patience {
  seconds: number;
  signal: AbortSignal;
}

const RETRY_MS = 500;

/** Repeats a step of the start that meets an outage. With no `patience`, it tries once. */
export async function waitingForDatabase<Result>(
  step: () => Promise<Result>,
  logger: Logger,
  patience?: Patience,
): Promise<Result> {
  const deadline = performance.now() + 1000 * (patience?.seconds ?? 0);
  for (let tries = 0; ; tries++) {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof ConnectionFailure || isDatabaseOutage(error))) throw error;
      const failure = error instanceof ConnectionFailure ? error : new ConnectionFailure(error);
      if (!patience || !failure.mayPass || performance.now() >= deadline) throw failure;
      if (tries === 0)
        logger.warn({ err: failure.cause }, `Waiting up to ${patience.seconds} seconds for PostgreSQL`);
      await pause(RETRY_MS, patience.signal);
      patience.signal.throwIfAborted();
    }
  }
}
