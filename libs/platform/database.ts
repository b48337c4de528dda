import pg from 'pg';
import type { Logger } from 'pino';
import { DataSource, type EntitySchema, type MigrationInterface } from 'typeorm';

export interface Schema {
  entities: EntitySchema[];
  migrations: (new () => MigrationInterface)[];
}

const POOL_SIZE = 20;
const CONNECT_TIMEOUT_MS = 3_000;
const MIGRATION_LOCK = 1978_0001;

/** Connects, and brings the tables up to date. */
export async function openDatabase(url: string, schema: Schema, logger: Logger): Promise<DataSource> {
  const types = new pg.TypeOverrides();
  // A date is text from the route to the column; pg would make it a local-time Date.
  types.setTypeParser(pg.types.builtins.DATE, (date: string) => date);
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const database = new DataSource({
    type: 'postgres',
    driver: pg,
    ...schema,
    applicationName: 'holdback',
    installExtensions: false,
    poolSize: POOL_SIZE,
    connectTimeoutMS: CONNECT_TIMEOUT_MS,
    poolErrorHandler: (error: Error) => logger.warn({ err: error }, 'A database connection was lost'),
    extra: { connectionString: url, types, keepAlive: true },
  });
  try {
    await database.initialize();
  } catch (error) {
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

/** Nodes that start together take turns, so that the first migrates and the others find nothing to do. */
async function migrate(database: DataSource): Promise<void> {
  await database.transaction(async (lockHolder) => {
    await lockHolder.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await database.runMigrations({ transaction: 'all' });
  });
}
