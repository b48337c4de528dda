import 'reflect-metadata';
import { setMaxListeners } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { DynamicModule } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { acceptAdminKey, makeFirstAdminKey } from '#access/admin-key.js';
import { newSecret } from '#access/secrets.js';
import type { Clock } from '#platform/clock.js';
import { waitingForDatabase } from '#platform/connection/wait-for-database.js';
import { JobQueues } from '#platform/job-queues.js';
import { createLogger } from '#platform/logger.js';
import { PlatformModule, type Platform } from '#platform/platform.module.js';
import type { Settings } from '#platform/settings.js';
import { sealStored } from '#webhooks/seal-stored.js';
import { Vault } from '#webhooks/vault.js';
import { WebhookSender } from '#webhooks/webhook-sender.js';
import { ApiModule, ProbesModule } from '../api/api.module.js';
import { createHttpApp } from '../api/create-http-app.js';
import { serveOpenApi } from '../api/openapi/serve-openapi.js';
import { serveConsole } from '../api/serve-console.js';
import { serveSignIn } from '../api/sign-in/serve-sign-in.js';
import { WorkerModule } from '../worker/worker.module.js';
import { Worker } from '../worker/worker.js';
import { openStore } from './open-store.js';

export type NodeRole = 'all' | 'api' | 'worker';

export interface Server {
  url: string;
  /** The admin key, if this start had to make one. */
  newAdminKey?: string;
  /** Which PostgreSQL runs, if it is the embedded one. */
  embedded?: string;
  stop(): Promise<void>;
}

/** How long requests under way may take to finish once the server is told to stop. */
const GRACE_MS = 10_000;
const IDLE_CHECK_MS = 50;

/** With `stopWaiting`, it waits for a database that is out of reach. */
export async function startServer(
  settings: Settings,
  role: NodeRole,
  clock: Clock,
  stopWaiting?: AbortSignal,
): Promise<Server> {
  const logger = createLogger(settings);
  const patience = stopWaiting && { seconds: settings.HOLDBACK_DATABASE_WAIT_SECONDS, signal: stopWaiting };
  const patiently = <Result>(step: () => Promise<Result>): Promise<Result> =>
    waitingForDatabase(step, logger, patience);
  const store = await openStore(settings.DATABASE_URL, settings, logger, patience);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);

  let queues: JobQueues | undefined;
  let app: NestFastifyApplication | undefined;
  const stop = async (): Promise<void> => {
    stopping.abort();
    if (app) await drain(app);
    await queues?.close();
    await store.close();
  };
  try {
    queues = new JobQueues(store.database, settings, logger);
    await queues.check();
    const platform = { settings, logger, clock, database: store.database, queues, shutdown: stopping.signal };
    app = await createHttpApp(rootModule(platform, role), platform);
    if (role !== 'worker') {
      serveOpenApi(app);
      await serveConsole(app);
      await serveSignIn(app, platform);
    }
    const givenKey = settings.HOLDBACK_ADMIN_KEY;
    if (givenKey) await patiently(() => acceptAdminKey(store.database, givenKey, clock.now()));
    const vault = app.get(Vault);
    await patiently(() => sealStored(store.database, vault, logger));
    const url = await listen(app, settings);
    // Made only once the server is up, since a key that is never printed is lost.
    const secret = newSecret();
    const newAdminKey =
      role === 'worker'
        ? undefined
        : await patiently(() => makeFirstAdminKey(store.database, clock.now(), secret));
    if (role !== 'api') {
      app.get(Worker).start();
      app.get(WebhookSender).start();
    }
    return { url, newAdminKey, embedded: store.embedded, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function rootModule(platform: Platform, role: NodeRole): DynamicModule {
  const parts = { all: [ApiModule, WorkerModule], api: [ApiModule], worker: [WorkerModule] }[role];
  return {
    module: class Holdback {},
    imports: [PlatformModule.of(platform), CqrsModule.forRoot(), ...parts, ProbesModule],
  };
}

async function listen(app: NestFastifyApplication, { HOST, PORT }: Settings): Promise<string> {
  try {
    await app.listen(PORT, HOST);
  } catch (error) {
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const cause = code === 'EADDRINUSE' ? 'the port is in use' : message;
    throw new Error(`Cannot listen on ${HOST}:${PORT}: ${cause}. Set HOST or PORT.`, { cause: error });
  }
  const { port } = app.getHttpServer().address() as AddressInfo;
  return `http://${HOST.includes(':') ? `[${HOST}]` : HOST}:${port}`;
}

/** A connection that is kept alive after its last answer would otherwise hold the server open. */
async function drain(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  const closeIdle = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const closeAll = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await app.close();
  clearInterval(closeIdle);
  clearTimeout(closeAll);
}
