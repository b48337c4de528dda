import pg from 'pg';
import type { Logger } from 'pino';
import { DataSource, type DataSourceOptions, type EntitySchema, type MigrationInterface } from 'typeorm';
import { ConnectionFailure } from './connection/cures.js';
import type { SessionClient } from './connection/session-client.js';
import { isDatabaseOutage } from './database-outage.js';
import { DatabaseWatch } from './database-watch.js';
import { migrate } from './migrate.js';
import { pause } from './pause.js';

export interface Schema {
  entities: EntitySchema[];
  migrations: (new () => MigrationInterface)[];
}

export interface DatabaseOptions {
  connections?: number;
  /** How long to keep trying while the database is out of reach. */
  wait?: { seconds: number; signal: AbortSignal };
}

const CONNECT_TIMEOUT_MS = 3_000;
const KEEP_ALIVE_AFTER_MS = 10_000;
/** Behind a pooler in session mode, an idle connection keeps a session from someone who waits for one. */
const IDLE_CONNECTION_MS = 3_000;
const RETRY_MS = 500;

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
export async function openDatabase(
  url: string,
  schema: Schema,
  logger: Logger,
  { connections, wait }: DatabaseOptions = {},
): Promise<DataSource> {
  const deadline = performance.now() + 1000 * (wait?.seconds ?? 0);
  for (let tries = 0; ; tries++) {
    try {
      return await openOnce(url, schema, logger, connections);
    } catch (error) {
      if (!wait || !(error instanceof ConnectionFailure && error.mayPass) || performance.now() >= deadline)
        throw error;
      if (tries === 0)
        logger.warn({ err: error.cause }, `Waiting up to ${wait.seconds} seconds for PostgreSQL`);
      await pause(RETRY_MS, wait.signal);
      wait.signal.throwIfAborted();
    }
  }
}

/** For another pool on the same database, under the same watch. */
export function connectionOf(database: DataSource): pg.PoolConfig {
  return { ...(database.options.extra as pg.PoolConfig), types: undefined };
}

async function openOnce(url: string, schema: Schema, logger: Logger, poolSize?: number): Promise<DataSource> {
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
    poolSize,
    poolErrorHandler: (error: Error) => logger.warn({ err: error }, 'A database connection was lost'),
    extra: {
      Client: watch.clientClass(),
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      idleTimeoutMillis: IDLE_CONNECTION_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_AFTER_MS,
      types,
      onConnect: (client: SessionClient) => client.setUp(),
    },
  };
  const database = new WatchedDataSource(options, watch);
  try {
    await database.initialize();
  } catch (error) {
    watch.stop();
    throw new ConnectionFailure(error);
  }
  try {
    await migrate(database, logger);
  } catch (error) {
    await database.destroy();
    throw isDatabaseOutage(error) ? new ConnectionFailure(error) : error;
  }
  return database;
}
