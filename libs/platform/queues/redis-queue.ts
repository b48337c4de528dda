import { once } from 'node:events';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { isUntrustedCertificate } from '../connection/cures.js';
import type { AnyQueue, AnyWorker, QueueBackend } from './queue-backend.js';

const CHECK_MS = 2_000;

export function redisBackend(url: string, prefix: string, report: (error: Error) => void): QueueBackend {
  const connect = (waitsWhileDown: boolean): Redis =>
    new Redis(url, {
      maxRetriesPerRequest: null,
      enableOfflineQueue: waitsWhileDown,
      retryStrategy: (tries) => Math.min(100 * tries, 1_000),
    }).on('error', report);
  const forQueues = connect(false);
  const firstFailure = once(forQueues, 'ready', { signal: AbortSignal.timeout(CHECK_MS) }).then(
    () => undefined,
    (error: Error) => error,
  );
  let forWorkers: Redis | undefined;
  return {
    check: async () => {
      const error = await firstFailure;
      const cure = error && cureFor(error);
      if (cure) throw new Error(`Cannot use Redis: ${error.message.replace(/\.$/, '')}. ${cure}`);
    },
    prepare: () => Promise.resolve(),
    queue: (name) => new Queue(name, { connection: forQueues, prefix }) as unknown as AnyQueue,
    worker: (name, process, options) =>
      new Worker(name, process, {
        ...options,
        connection: (forWorkers ??= connect(true)),
        prefix,
      }) as unknown as AnyWorker,
    clearStranded: async (queue, jobId) => void (await queue.remove(jobId)),
    close: () => [forQueues, forWorkers].forEach((connection) => connection?.disconnect()),
  };
}

function cureFor(error: Error): string | undefined {
  if (/^(WRONGPASS|NOAUTH)/.test(error.message)) return 'Check the user and the password in REDIS_URL.';
  return isUntrustedCertificate(error)
    ? "Name your authority's certificate in NODE_EXTRA_CA_CERTS."
    : undefined;
}
