import { createPostgresBackend, Queue, Worker, type IQueueBackend, type JobsOptions } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { within } from './pause.js';
import type { Settings } from './settings.js';

export type QueueName = 'runs' | 'backtests' | 'mornings';

interface JobData {
  id: string;
}
type AnyQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
type AnyWorker = Worker<JobData, void, string, IQueueBackend, never, unknown>;

const PATIENCE_MS = 2_000;
const QUIET_AFTER_ERROR_MS = 10_000;
// The outcome is kept in PostgreSQL, and a kept job would block the next one with its id.
const FORGET_WHEN_DONE: JobsOptions = { removeOnComplete: true, removeOnFail: true };

/** BullMQ on Redis, or on PostgreSQL without one. A job is only a doorbell: it names a row, and may be lost. */
export class JobQueues {
  private readonly queues = new Map<QueueName, AnyQueue>();
  private readonly workers: AnyWorker[] = [];
  private readonly redisClients: Redis[] = [];
  private lastErrorAt = -Infinity;

  constructor(
    private readonly databaseUrl: string,
    private readonly settings: Settings,
    private readonly logger: Logger,
  ) {}

  /** Never fails: whatever is not enqueued now is found by the next sweep. */
  async ring(name: QueueName, rows: { id: string; attempt: number }[]): Promise<void> {
    if (rows.length === 0) return;
    const jobs = rows.map(({ id, attempt }) => ({
      name,
      data: { id },
      opts: { ...FORGET_WHEN_DONE, jobId: `${id}-${attempt}` },
    }));
    await this.tolerate(this.queue(name).addBulk(jobs));
  }

  /** Makes sure of a job scheduler, which a flush of Redis removes. Never fails. */
  async keepTicking(name: QueueName, everyMs: number): Promise<void> {
    const queue = this.queue(name);
    const restore = async (): Promise<void> => {
      const scheduler = await queue.getJobScheduler(name);
      const ticking =
        Number(scheduler?.every) === everyMs && (scheduler?.next ?? 0) > Date.now() - 10 * everyMs;
      if (!ticking) await queue.upsertJobScheduler(name, { every: everyMs }, { opts: FORGET_WHEN_DONE });
    };
    await this.tolerate(restore());
  }

  work(name: QueueName, concurrency: number, handle: (id: string) => Promise<void>): void {
    const leaseMs = Math.ceil(this.settings.HOLDBACK_LEASE_SECONDS * 1000);
    const options = { concurrency, lockDuration: leaseMs, stalledInterval: leaseMs, runRetryDelay: 1_000 };
    const process = ({ data }: { data: JobData }): Promise<void> => handle(data.id);
    const worker = (this.settings.REDIS_URL
      ? new Worker(name, process, { ...options, ...this.onRedis(this.settings.REDIS_URL, 'waits') })
      : new Worker(
          name,
          process,
          { ...options, ...this.onPostgres() },
          createPostgresBackend,
        )) as unknown as AnyWorker;
    worker.on('error', (error) => this.report(error));
    worker.on('failed', (_job, error) =>
      this.logger.warn({ err: error, queue: name }, 'A job will be tried again'),
    );
    this.workers.push(worker);
  }

  isReachable(): Promise<boolean> {
    return this.tolerate(this.queue('runs').getWaitingCount());
  }

  /** Takes no more jobs, and waits a little for those under way. */
  async stopWork(): Promise<void> {
    await Promise.all(this.workers.map((worker) => this.tolerate(worker.close())));
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.queues.values(), (queue) => this.tolerate(queue.close())));
    for (const client of this.redisClients) client.disconnect();
  }

  private queue(name: QueueName): AnyQueue {
    let queue = this.queues.get(name);
    if (!queue) {
      queue = (this.settings.REDIS_URL
        ? new Queue(name, this.onRedis(this.settings.REDIS_URL, 'fails'))
        : new Queue(name, this.onPostgres(), createPostgresBackend)) as unknown as AnyQueue;
      queue.on('error', (error) => this.report(error));
      this.queues.set(name, queue);
    }
    return queue;
  }

  private onRedis(url: string, whileDown: 'waits' | 'fails'): { connection: Redis; prefix: string } {
    const connection = new Redis(url, {
      maxRetriesPerRequest: null,
      enableOfflineQueue: whileDown === 'waits',
      retryStrategy: (tries) => Math.min(100 * tries, 1_000),
    });
    connection.on('error', (error) => this.report(error));
    this.redisClients.push(connection);
    return { connection, prefix: this.settings.HOLDBACK_QUEUE_PREFIX };
  }

  private onPostgres(): { connection: { connectionString: string; migrate: true; max: number } } {
    return { connection: { connectionString: this.databaseUrl, migrate: true, max: 2 } };
  }

  private async tolerate(work: Promise<unknown>): Promise<boolean> {
    try {
      await within(PATIENCE_MS, work);
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** An outage fails every call, and one line now and then says enough. */
  private report(error: unknown): void {
    if (performance.now() - this.lastErrorAt < QUIET_AFTER_ERROR_MS) return;
    this.lastErrorAt = performance.now();
    this.logger.warn({ err: error }, 'The job queue is out of reach; runs will wait for it');
  }
}
