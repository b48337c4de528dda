import { type OnApplicationShutdown } from '@nestjs/common';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { Semaphore } from 'async-mutex';
import { DataSource } from 'typeorm';
import type { Checkpoint, Verification } from '#documents/event.js';
import { toLine, type SealedEvent } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { ThreadPool } from '#threads/thread-pool.js';
import { requireHead } from '../log/fleet-log.js';

const AT_ONCE = 2;
const MEMORY_MB = 2_048;
const MOST_SECONDS = 86_400;

/** Checks a fleet's log as it is stored, up to the given checkpoint or else to its end. */
export class VerifyLog extends Query<Verification> {
  constructor(
    readonly fleetId: string,
    readonly checkpoint: Checkpoint | undefined,
    readonly abandoned: AbortSignal,
  ) {
    super();
  }
}

/** Every event is decided again, so the work is done off the event loop. */
@QueryHandler(VerifyLog)
export class VerifyLogHandler implements IQueryHandler<VerifyLog>, OnApplicationShutdown {
  private readonly turns = new Semaphore(AT_ONCE);
  private readonly pool = new ThreadPool(new URL('./verifier-thread.js', import.meta.url), MEMORY_MB, {
    outOfMemory: () => new Error(`The verifier needed more than ${MEMORY_MB} MB.`),
    overdue: (seconds) => new Error(`The verifier was still busy after ${seconds} seconds.`),
    crashed: (message) => new Error(message),
  });

  constructor(private readonly database: DataSource) {}

  async execute({ fleetId, checkpoint, abandoned }: VerifyLog): Promise<Verification> {
    const { manager } = this.database;
    const head = await requireHead(manager, fleetId);
    return this.turns.runExclusive(() => {
      const batches = readEventBatches(manager, { stream: fleetId, upTo: head.position });
      const read = async (): Promise<string[] | undefined> =>
        ((await batches.next()).value as SealedEvent[] | undefined)?.map(toLine);
      let next = read();
      // The next batch is read while the thread works on this one.
      const more = async (): Promise<string[] | undefined> => {
        const lines = await next;
        (next = read()).catch(() => undefined);
        return lines;
      };
      next.catch(() => undefined);
      return this.pool.run('verify', checkpoint ?? head, MOST_SECONDS, {
        more,
        abandoned,
      }) as Promise<Verification>;
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.close();
  }
}
