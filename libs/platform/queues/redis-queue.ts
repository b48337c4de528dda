import { once } from 'node:events';
import { isIP } from 'node:net';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { isUntrustedCertificate } from '../connection/cures.js';
import { within } from '../pause.js';
import type { AnyQueue, AnyWorker, QueueBackend } from './queue-backend.js';

const CHECK_MS = 2_000;
/** What a primary answers once it has become a replica. Only a new connection can lead to its successor. */
const DEMOTED = /READONLY|UNBLOCKED|MASTERDOWN/;

export function redisBackend(url: string, prefix: string, report: (error: Error) => void): QueueBackend {
  const { protocol, hostname } = new URL(url);
  // Node names the host to the server only if told to, and hosted services route by that name.
  const isNamed = protocol === 'rediss:' && !isIP(hostname.replace(/^\[|]$/g, ''));
  const connect = (waitsWhileDown: boolean): Redis =>
    new Redis(url, {
      maxRetriesPerRequest: null,
      enableOfflineQueue: waitsWhileDown,
      retryStrategy: (tries) => Math.min(100 * tries, 1_000),
      reconnectOnError: ({ message }) => DEMOTED.test(message),
      ...(isNamed && { tls: { servername: hostname } }),
    }).on('error', report);
  const forQueues = connect(false);
  // A write, which a replica refuses, to keys of two slots, which a cluster refuses.
  const probe = async (): Promise<void> =>
    void (await forQueues.del(`${prefix}:probe:1`, `${prefix}:probe:2`));
  const firstFailure = once(forQueues, 'ready', { signal: AbortSignal.timeout(CHECK_MS) })
    .then(() => within(CHECK_MS, probe()))
    .catch((error: Error) => error);
  let forWorkers: Redis | undefined;
  return {
    check: async () => {
      const error = await firstFailure;
      if (!error) return;
      const cure = cureFor(error);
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
    probe,
    clearStranded: async (queue, jobId) => void (await queue.remove(jobId)),
    close: () => [forQueues, forWorkers].forEach((connection) => connection?.disconnect()),
  };
}

function cureFor(error: Error): string | undefined {
  if (/^(WRONGPASS|NOAUTH)/.test(error.message)) return 'Check the user and the password in REDIS_URL.';
  if (/^(CROSSSLOT|CLUSTERDOWN|MOVED)/.test(error.message))
    return 'It is in cluster mode. Use one that is not, or unset REDIS_URL to keep the queue on PostgreSQL.';
  return isUntrustedCertificate(error)
    ? "Name your authority's certificate in NODE_EXTRA_CA_CERTS."
    : undefined;
}
