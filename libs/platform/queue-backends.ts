import {
  createPostgresBackend,
  DEFAULT_SCHEMA,
  Queue,
  runMigrations,
  Worker,
  type IQueueBackend,
  type WorkerOptions,
} from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';

export interface JobData {
  id: string;
}
export type AnyQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
export type AnyWorker = Worker<JobData, void, string, IQueueBackend, never, unknown>;
type Process = (job: { data: JobData }) => Promise<void>;
type Options = Omit<WorkerOptions, 'connection'>;

/** Where BullMQ keeps its jobs. */
export interface QueueBackend {
  /** Must have succeeded once before a queue or a worker is made. */
  prepare(): Promise<void>;
  queue(name: string): AnyQueue;
  worker(name: string, process: Process, options: Options): AnyWorker;
  close(): void;
}

export function redisBackend(url: string, prefix: string, report: (error: Error) => void): QueueBackend {
  const connect = (waitsWhileDown: boolean): Redis =>
    new Redis(url, {
      maxRetriesPerRequest: null,
      enableOfflineQueue: waitsWhileDown,
      retryStrategy: (tries) => Math.min(100 * tries, 1_000),
    }).on('error', report);
  const forQueues = connect(false);
  let forWorkers: Redis | undefined;
  return {
    prepare: () => Promise.resolve(),
    queue: (name) => new Queue(name, { connection: forQueues, prefix }) as unknown as AnyQueue,
    worker: (name, process, options) =>
      new Worker(name, process, {
        ...options,
        connection: (forWorkers ??= connect(true)),
        prefix,
      }) as unknown as AnyWorker,
    close: () => [forQueues, forWorkers].forEach((connection) => connection?.disconnect()),
  };
}

/** Each of a node's three workers keeps one of these for LISTEN. */
const POOL_SIZE = 7;

/** The pool is ours, since BullMQ's own is not watched, and can end the process when PostgreSQL restarts. */
export function postgresBackend(config: pg.PoolConfig, report: (error: Error) => void): QueueBackend {
  const connection = new pg.Pool({
    ...config,
    application_name: 'holdback-queue',
    options: `-c search_path=${DEFAULT_SCHEMA}`,
    max: POOL_SIZE,
  }).on('error', report);
  let migrated = false;
  return {
    prepare: async () => {
      if (migrated) return;
      const client = await connection.connect();
      await runMigrations(client).finally(() => client.release(true));
      migrated = true;
    },
    queue: (name) => new Queue(name, { connection }, createPostgresBackend) as unknown as AnyQueue,
    worker: (name, process, options) =>
      new Worker(name, process, { ...options, connection }, createPostgresBackend) as unknown as AnyWorker,
    close: () => void connection.end(),
  };
}
