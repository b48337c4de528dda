import pg from 'pg';
import type { Logger } from 'pino';
import {
  DataSource,
  type DataSourceOptions,
  type EntityManager,
  type EntitySchema,
  type MigrationInterface,
} from 'typeorm';
import { DatabaseWatch } from './database-watch.js';

export interface Schema {
  entities: EntitySchema[];
  migrations: (new () => MigrationInterface)[];
}

const POOL_SIZE = 20;
const CONNECT_TIMEOUT_MS = 3_000;
const KEEP_ALIVE_AFTER_MS = 10_000;
export const MIGRATION_LOCK = 1978_0001;
/** A node that freezes or loses its network in a transaction would otherwise keep a fleet locked for hours. */
const LONGEST_IDLE_TRANSACTION = '30s';

class WatchedDataSource extends DataSource {
  constructor(
    options: DataSourceOptions,
    private readonly watch: DatabaseWatch,
  ) {
    super(options);
  }

  override destroy(): Promise<void> {
    return super.destroy().finally(() => this.watch.stop());
  }
}

/** Connects, and brings the tables up to date. */
export async function openDatabase(url: string, schema: Schema, logger: Logger): Promise<DataSource> {
  const types = new pg.TypeOverrides();
  // A date is text from the route to the column; pg would make it a local-time Date.
  types.setTypeParser(pg.types.builtins.DATE, (date: string) => date);
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const watch = new DatabaseWatch({ connectionString: url, application_name: 'holdback-heartbeat' }, logger);
  const options: DataSourceOptions = {
    type: 'postgres',
    driver: pg,
    ...schema,
    applicationName: 'holdback',
    installExtensions: false,
    poolSize: POOL_SIZE,
    poolErrorHandler: (error: Error) => logger.warn({ err: error }, 'A database connection was lost'),
    extra: {
      Client: watch.clientClass(),
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_AFTER_MS,
      types,
      onConnect: (client: pg.ClientBase) =>
        client.query(`SET idle_in_transaction_session_timeout = '${LONGEST_IDLE_TRANSACTION}'`),
    },
  };
  const database = new WatchedDataSource(options, watch);
  try {
    await database.initialize();
  } catch (error) {
    watch.stop();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot reach PostgreSQL: ${message || code}. Check DATABASE_URL.`, { cause: error });
  }
  try {
    await migrate(database);
  } catch (error) {
    await database.destroy();
    throw error;
  }
  return database;
}

/** For another pool on the same database, under the same watch. */
export function connectionOf(database: DataSource): pg.PoolConfig {
  return { ...(database.options.extra as pg.PoolConfig), types: undefined };
}

/** Nodes that start together take turns, so that the first migrates and the others find nothing to do. */
async function migrate(database: DataSource): Promise<void> {
  await database.transaction(async (lockHolder) => {
    await allowIdling(lockHolder);
    await lockHolder.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await database.runMigrations({ transaction: 'all' });
  });
}

/** For a transaction that may have to wait long for something outside itself. */
export async function allowIdling(manager: EntityManager): Promise<void> {
  await manager.query('SET LOCAL idle_in_transaction_session_timeout = 0');
}
