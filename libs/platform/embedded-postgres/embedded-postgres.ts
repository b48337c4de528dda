import { type FileHandle, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Search } from './binaries.js';
import { type Cluster, prepareCluster, readPassword, SUPERUSER } from './cluster.js';
import { tryLockFolder } from './folder-lock.js';
import { LOOPBACK, readServerRecord, reviveServer, startServer, stopServer } from './server.js';
import { errorMessage, ifMissing } from './system-errors.js';

export interface EmbeddedPostgres {
  url: string;
  /** Which PostgreSQL runs. */
  description: string;
  stop(): Promise<void>;
}

const DATABASE = 'holdback';
const CLUSTER_FOLDER = 'postgres';
/** Only for people to read. The lock decides. */
const OWNER_FILE = 'holdback.pid';
const REVIVE_EVERY_MS = 2_000;
const POLL_MS = 100;
const LOCK_ATTEMPTS = 10;
const READY_ATTEMPTS = 600;

/** A handle that is garbage-collected closes, which would free the folder under a running server. */
const heldLocks = new Set<FileHandle>();

/** Starts the PostgreSQL kept in `dataDir`, creating it if need be. The folder is ours alone until `stop`. */
export async function startEmbeddedPostgres(dataDir: string, search: Search = {}): Promise<EmbeddedPostgres> {
  const folder = resolve(dataDir);
  try {
    await createFolder(folder);
    return await startLocked(join(folder, CLUSTER_FOLDER), await lockFolder(folder), search);
  } catch (error) {
    throw explained(error, folder);
  }
}

/**
 * The URL of the database that a live Holdback keeps in `dataDir`, waiting for it if it is still starting.
 * Undefined when no Holdback has the folder, also if a killed one left its PostgreSQL running.
 */
export async function runningEmbeddedUrl(dataDir: string): Promise<string | undefined> {
  const folder = resolve(dataDir);
  try {
    for (let attempt = 0; attempt < READY_ATTEMPTS; attempt++) {
      if (!(await isInUse(folder))) return undefined;
      const url = await serverUrl(join(folder, CLUSTER_FOLDER), DATABASE);
      if (url && (await answers(url))) return url;
      await sleep(POLL_MS);
    }
  } catch (error) {
    throw explained(error, folder);
  }
  throw new Error(`A Holdback is using ${folder}, but its database does not answer. Restart that Holdback.`);
}

async function startLocked(dir: string, lock: FileHandle, search: Search): Promise<EmbeddedPostgres> {
  let started: Cluster | undefined;
  let stopping: Promise<void> | undefined;
  let keeping: Promise<void> | undefined;
  const ending = new AbortController();
  const stop = async (): Promise<void> => {
    try {
      ending.abort();
      await keeping;
      if (started) await stopServer(started);
    } finally {
      heldLocks.delete(lock);
      await lock.close();
    }
  };

  heldLocks.add(lock);
  try {
    started = await prepareCluster(dir, search);
    const port = await startServer(started);
    keeping = keepRunning(started, port, ending.signal);
    const { description } = started.binaries;
    return { url: await ensureDatabase(dir), description, stop: () => (stopping ??= stop()) };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Why a start fails is in PostgreSQL's own log, and callers hear of it meanwhile. */
async function keepRunning(cluster: Cluster, port: number, signal: AbortSignal): Promise<void> {
  while (await sleep(REVIVE_EVERY_MS, true, { signal, ref: false }).catch(() => false))
    await reviveServer(cluster, port).catch(() => undefined);
}

async function createFolder(folder: string): Promise<void> {
  // Without Linux's /proc, the account that root hands PostgreSQL to must pass through this folder.
  const mode = process.getuid?.() === 0 && process.platform !== 'linux' ? 0o711 : 0o700;
  const created = await mkdir(folder, { recursive: true, mode });
  if (created) await writeFile(join(folder, '.gitignore'), '*\n');
}

async function lockFolder(folder: string): Promise<FileHandle> {
  // A process that only asks whether the folder is in use holds the lock for a moment too.
  for (let attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
    const lock = await tryLockFolder(folder);
    if (lock) {
      await writeFile(join(folder, OWNER_FILE), String(process.pid)).catch(() => undefined);
      return lock;
    }
    await sleep(POLL_MS);
  }
  const owner = await readFile(join(folder, OWNER_FILE), 'utf8').catch(() => 'unknown');
  throw new Error(
    `Another Holdback (process ${owner}) is already using ${folder}. ` +
      'Stop it, or set HOLDBACK_DATA_DIR to another folder.',
  );
}

async function isInUse(folder: string): Promise<boolean> {
  try {
    const lock = await tryLockFolder(folder);
    await lock?.close();
    return !lock;
  } catch (error) {
    return ifMissing(error) ?? false;
  }
}

async function serverUrl(clusterDir: string, database: string): Promise<string | undefined> {
  const server = await readServerRecord(clusterDir);
  if (!server?.ready) return undefined;
  const password = await readPassword(clusterDir);
  // Stated, so that a PGSSLMODE meant for another server does not apply.
  return `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${server.port}/${database}?sslmode=disable`;
}

async function ensureDatabase(clusterDir: string): Promise<string> {
  const [maintenanceUrl, url] = await Promise.all([
    serverUrl(clusterDir, 'postgres'),
    serverUrl(clusterDir, DATABASE),
  ]);
  if (!maintenanceUrl || !url) {
    throw new Error(`The embedded PostgreSQL stopped as it started. See server.log in ${clusterDir}.`);
  }
  await withClient(maintenanceUrl, async (client) => {
    const found = await client.query('SELECT 1 FROM pg_database WHERE datname = $1', [DATABASE]);
    if (found.rowCount === 0) await client.query(`CREATE DATABASE ${DATABASE}`);
  });
  return url;
}

function answers(url: string): Promise<boolean> {
  return withClient(url, (client) => client.query('SELECT 1')).then(
    () => true,
    () => false,
  );
}

async function withClient(url: string, work: (client: pg.Client) => Promise<unknown>): Promise<void> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the query, which is where we hear of it.
  client.on('error', () => undefined);
  await client.connect();
  try {
    await work(client);
  } finally {
    await client.end();
  }
}

/** Adds the remedy to a bare file-system error. */
function explained(error: unknown, folder: string): unknown {
  if (!(error as NodeJS.ErrnoException).path) return error;
  return new Error(
    `The data folder ${folder} cannot be used (${errorMessage(error)}). ` +
      'Run Holdback as the user who made it, or set HOLDBACK_DATA_DIR to a folder that you can write to.',
    { cause: error },
  );
}
