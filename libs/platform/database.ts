import pg from 'pg';
import type { Logger } from 'pino';
import { DataSource, type DataSourceOptions, type EntitySchema, type MigrationInterface } from 'typeorm';
import { addressesIn, chooseAddress } from './connection/addresses.js';
import { ConnectionFailure } from './connection/cures.js';
import type { SessionClient } from './connection/session-client.js';
import { waitingForDatabase, type Patience } from './connection/wait-for-database.js';
import { clientClassOf } from './connection/watched-client.js';
import { DatabaseWatch } from './database-watch.js';
import { DiskWatch } from './disk-watch.js';
import { migrate } from './migrate.js';

export interface Schema {
  entities: EntitySchema[];
  migrations: (new () => MigrationInterface)[];
}

export interface DatabaseOptions {
  connections?: number;
  wait?: Patience;
  /** Where the embedded database keeps its data. */
  folder?: string;
}

const CONNECT_TIMEOUT_MS = 3_000;
const KEEP_ALIVE_AFTER_MS = 10_000;
/** Behind a pooler in session mode, an idle connection keeps a session from someone who waits for one. */
const IDLE_CONNECTION_MS = 3_000;

class WatchedDataSource extends DataSource {
  constructor(
    options: DataSourceOptions,
    readonly watch: DatabaseWatch,
  ) {
    super(options);
  }

  override destroy(): Promise<void> {
    return super.destroy().finally(() => this.watch.stop());
  }
}

/** Connects, and brings the tables up to date. */
export function openDatabase(
  url: string,
  schema: Schema,
  logger: Logger,
  options: DatabaseOptions = {},
): Promise<DataSource> {
  return waitingForDatabase(() => openOnce(url, schema, logger, options), logger, options.wait);
}

/** For another pool on the same database, under the same watch. */
export function connectionOf(database: DataSource): pg.PoolConfig {
  return { ...(database.options.extra as pg.PoolConfig), types: undefined };
}

export function isDiskFull(database: DataSource): Promise<boolean> {
  return (database as WatchedDataSource).watch.disk.isFull();
}

async function openOnce(
  url: string,
  schema: Schema,
  logger: Logger,
  { connections, folder }: DatabaseOptions,
): Promise<DataSource> {
  const types = new pg.TypeOverrides();
  // A date is text from the route to the column; pg would make it a local-time Date.
  types.setTypeParser(pg.types.builtins.DATE, (date: string) => date);
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const addresses = addressesIn(url);
  const watch = new DatabaseWatch(
    await chooseAddress(addresses),
    addresses,
    new DiskWatch(folder, logger),
    logger,
  );
  const options: DataSourceOptions = {
    type: 'postgres',
    driver: pg,
    ...schema,
    applicationName: 'holdback',
    installExtensions: false,
    poolSize: connections,
    poolErrorHandler: (error: Error) => logger.warn({ err: error }, 'A database connection was lost'),
    extra: {
      Client: clientClassOf(watch),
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
    throw error;
  }
  return database;
}
