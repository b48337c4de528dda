import {
  assertSchemaCompatibility,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  LATEST_SCHEMA_VERSION,
  PostgresConnection,
  PostgresQueueBackend,
  Queue,
  runMigrations,
  SchemaMigrationRequiredError,
  Worker,
} from 'bullmq';
import pg from 'pg';
import { isPermissionDenied } from '../connection/cures.js';
import type { SessionClient } from '../connection/session-client.js';
import { isDatabaseOutage } from '../database-outage.js';
import { pause } from '../pause.js';
import { SCHEDULED_QUEUE, type AnyQueue, type AnyWorker, type QueueBackend } from './queue-backend.js';
import { TurnTakingPool } from './queue-pool.js';

/** Each queue's worker keeps one connection for LISTEN. */
const POOL_SIZE = 5;
const SCHEDULED_POOL_SIZE = 2;
const POLL_MS = 200;

/** Behind a pooler, LISTEN would hear nothing, and would stay on a session that others use. */
class PollingBackend extends PostgresQueueBackend {
  override async waitForJob(seconds: number): Promise<null> {
    await pause(Math.min(1000 * seconds, POLL_MS));
    return null;
  }
}

/** The pool is ours, since BullMQ's own is not watched, and can end the process when PostgreSQL restarts. */
export function postgresBackend(config: pg.PoolConfig, report: (error: Error) => void): QueueBackend {
  const shared: pg.PoolConfig = {
    ...config,
    application_name: 'holdback-queue',
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it.
    onConnect: (client) => (client as SessionClient).setUp([`search_path = ${DEFAULT_SCHEMA}`]),
  };
  const pool = new pg.Pool({ ...shared, max: POOL_SIZE }).on('error', report);
  const scheduledPool = new TurnTakingPool({ ...shared, max: SCHEDULED_POOL_SIZE }).on('error', report);
  const poolOf = (name: string): pg.Pool => (name === SCHEDULED_QUEUE ? scheduledPool : pool);
  let [isPrepared, isBehindPooler] = [false, false];
  const prepare = async (): Promise<void> => {
    if (isPrepared) return;
    const client = (await pool.connect()) as SessionClient & pg.PoolClient;
    await migrateQueue(client).finally(() => client.release(true));
    [isPrepared, isBehindPooler] = [true, client.isBehindPooler];
  };
  const createBackend: typeof createPostgresBackend = (name, options, kind) =>
    isBehindPooler
      ? new PollingBackend(new PostgresConnection(poolOf(name)), name, options)
      : createPostgresBackend(name, options, kind);

  return {
    prepare,
    check: () =>
      prepare().catch((error: Error) => {
        if (!isDatabaseOutage(error)) throw error;
        report(error);
      }),
    queue: (name) => new Queue(name, { connection: poolOf(name) }, createBackend) as unknown as AnyQueue,
    worker: (name, process, options) =>
      new Worker(
        name,
        process,
        { ...options, connection: poolOf(name) },
        createBackend,
      ) as unknown as AnyWorker,
    probe: async (queue) => void (await queue.getWaitingCount()),
    // A job's list is a column of its row, so none strands. BullMQ's `remove` could delete one as it is taken.
    clearStranded: () => Promise.resolve(),
    close: () => [pool, scheduledPool].forEach((each) => void each.end()),
  };
}

async function migrateQueue(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<{ database: string; role: string; exists: boolean }>(
    `SELECT quote_ident(current_database()) AS database, quote_ident(current_user) AS role,
            to_regnamespace($1) IS NOT NULL AS exists`,
    [DEFAULT_SCHEMA],
  );
  const [{ database, role, exists }] = rows;
  // CREATE SCHEMA IF NOT EXISTS needs the right to create one even if an administrator has made it.
  const query = (text: string, values?: unknown[]): Promise<pg.QueryResult> =>
    client.query(exists && text.startsWith('CREATE SCHEMA') ? 'SELECT' : text, values);
  try {
    if (!(await isUpToDate(client))) await runMigrations({ query } as pg.ClientBase);
  } catch (error) {
    if (!isPermissionDenied(error)) throw error;
    const cure = exists
      ? `make ${role} the owner of that schema and of what is in it`
      : `run CREATE SCHEMA ${DEFAULT_SCHEMA} AUTHORIZATION ${role} (or GRANT CREATE ON DATABASE ${database} TO ${role})`;
    throw new Error(
      `The job queue's schema, ${DEFAULT_SCHEMA}, cannot be set up: ${(error as Error).message}. ` +
        `Have an administrator ${cure}, or set REDIS_URL.`,
      { cause: error },
    );
  }
}

async function isUpToDate(client: pg.ClientBase): Promise<boolean> {
  try {
    return (await assertSchemaCompatibility(client)) >= LATEST_SCHEMA_VERSION;
  } catch (error) {
    if (error instanceof SchemaMigrationRequiredError) return false;
    throw error;
  }
}
