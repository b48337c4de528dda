import type { EventEmitter } from 'node:events';
import type { JobsOptions } from 'bullmq';
import type { Logger } from 'pino';
import type { DataSource } from 'typeorm';
import { connectionOf } from './database.js';
import { pause, within } from './pause.js';
import { postgresBackend } from './queues/postgres-queue.js';
import type { AnyQueue, AnyWorker, QueueBackend, SCHEDULED_QUEUE } from './queues/queue-backend.js';
import { QueueErrorLog } from './queues/queue-error-log.js';
import { redisBackend } from './queues/redis-queue.js';
import type { Settings } from './settings.js';

export type QueueName = 'runs' | 'backtests' | 'mornings';

interface Row {
  id: string;
  attempt: number;
}

const RETRY_MS = 1_000;
const PATIENCE_MS = 2_000;
// The outcome is kept in PostgreSQL, and a kept job would block the next one with its id.
const FORGET_WHEN_DONE: JobsOptions = { removeOnComplete: true, removeOnFail: true };

const jobIdOf = ({ id, attempt }: Row): string => `${id}-${attempt}`;

/** BullMQ on Redis, or on PostgreSQL without one. A job only tells a worker to look at a row, and may be lost. */
export class JobQueues {
  private readonly backend: QueueBackend;
  private readonly queues = new Map<QueueName, Promise<AnyQueue>>();
  private readonly workers = new Map<QueueName, AnyWorker>();
  private readonly stopping = new AbortController();
  private readonly errors: QueueErrorLog;

  constructor(
    database: DataSource,
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {
    this.errors = new QueueErrorLog(logger);
    const report = (error: Error): void => this.errors.report(error);
    this.backend = settings.REDIS_URL
      ? redisBackend(settings.REDIS_URL, settings.HOLDBACK_QUEUE_PREFIX, report)
      : postgresBackend(connectionOf(database), report);
  }

  /** Throws, with the cure, if the queue can never work as it is set up. */
  check(): Promise<void> {
    return this.backend.check();
  }

  /** Never fails: whatever is not enqueued now is found by the next sweep. */
  async ring(name: QueueName, rows: Row[]): Promise<void> {
    // One by one, since BullMQ's addBulk needs the right to make temporary tables.
    for (const row of rows) if (!(await this.tolerate(this.add(name, row)))) return;
  }

  /** Rings for each row whose job no worker would ever take. Never fails. */
  async ringAgain(name: QueueName, rows: Row[]): Promise<void> {
    if (rows.length === 0) return;
    let listed = new Set<string>();
    const list = async (queue: AnyQueue): Promise<void> => {
      listed = new Set(await queue.getRanges(['wait', 'active'], 0, -1));
    };
    if (!(await this.tolerate(this.queue(name).then(list)))) return;
    for (const row of rows) {
      if (listed.has(jobIdOf(row))) continue;
      // A job that is stored but on no list would block a new one with its id.
      const cleared = this.queue(name).then((queue) => this.backend.clearStranded(queue, jobIdOf(row)));
      if (!(await this.tolerate(cleared.then(() => this.add(name, row))))) return;
    }
  }

  /** Makes sure of a job scheduler, which a flush of Redis removes. Never fails. */
  async keepTicking(name: typeof SCHEDULED_QUEUE, everyMs: number): Promise<void> {
    const restore = async (): Promise<void> => {
      const queue = await this.queue(name);
      const scheduler = await queue.getJobScheduler(name);
      const ticking =
        Number(scheduler?.every) === everyMs && (scheduler?.next ?? 0) > Date.now() - 10 * everyMs;
      if (!ticking) await queue.upsertJobScheduler(name, { every: everyMs }, { opts: FORGET_WHEN_DONE });
    };
    await this.tolerate(restore());
  }

  work(name: QueueName, concurrency: number, handle: (id: string) => Promise<unknown>): void {
    const leaseMs = Math.ceil(this.settings.HOLDBACK_LEASE_SECONDS * 1000);
    const options = { concurrency, lockDuration: leaseMs, stalledInterval: leaseMs, runRetryDelay: RETRY_MS };
    void this.keepWorking(name, () =>
      this.backend
        .worker(name, async ({ data }) => void (await handle(data.id)), { ...options, autorun: false })
        .on('failed', (_job, error) =>
          this.logger.warn({ err: error, queue: name }, 'A job will be tried again'),
        ),
    );
  }

  isReachable(): Promise<boolean> {
    return this.tolerate(this.queue('runs').then((queue) => this.backend.probe(queue)));
  }

  /** Takes no more jobs, and waits a little for those under way. */
  async stopWork(): Promise<void> {
    this.stopping.abort();
    await Promise.all(Array.from(this.workers.values(), (worker) => this.tolerate(worker.close())));
  }

  async close(): Promise<void> {
    const closing = Array.from(this.queues.values(), async (queue) => (await queue).close());
    await Promise.all(closing.map((closed) => this.tolerate(closed)));
    this.backend.close();
  }

  /** A BullMQ worker whose loop throws takes no job again, so another takes its place. */
  private async keepWorking(name: QueueName, create: () => AnyWorker): Promise<void> {
    for (const { signal } = this.stopping; !signal.aborted; await pause(RETRY_MS, signal)) {
      try {
        const worker = await this.open(create);
        this.workers.set(name, worker);
        if (!signal.aborted) await worker.run().catch((error: unknown) => this.errors.report(error));
        await this.tolerate(worker.close(true));
      } catch (error) {
        this.errors.report(error);
      }
    }
  }

  private async add(name: QueueName, row: Row): Promise<void> {
    const queue = await this.queue(name);
    await queue.add(name, { id: row.id }, { ...FORGET_WHEN_DONE, jobId: jobIdOf(row) });
  }

  private queue(name: QueueName): Promise<AnyQueue> {
    let queue = this.queues.get(name);
    if (!queue) {
      queue = this.open(() => this.backend.queue(name));
      queue.catch(() => this.queues.delete(name));
      this.queues.set(name, queue);
    }
    return queue;
  }

  /** BullMQ remembers for good that its first connection failed, so one that meets an outage is thrown away. */
  private async open<Made extends AnyQueue | AnyWorker>(create: () => Made): Promise<Made> {
    await this.backend.prepare();
    const made = create();
    (made as EventEmitter).on('error', (error) => this.errors.report(error));
    try {
      await made.waitUntilReady();
      return made;
    } catch (error) {
      void this.tolerate(made.close());
      throw error;
    }
  }

  private async tolerate(work: Promise<unknown>): Promise<boolean> {
    try {
      await within(PATIENCE_MS, work);
      return true;
    } catch (error) {
      this.errors.report(error);
      return false;
    }
  }
}
