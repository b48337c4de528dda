import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { packageVersion } from '#platform/package-root.js';
import { writeBackupFile } from './backup-file.js';
import {
  copyTarget,
  END_OF_TABLE,
  FORMAT,
  NO_TIME_LIMITS,
  type BackedUpTable,
  type Header,
} from './format.js';
import { BACKED_UP_TABLES } from './tables.js';

/** Copies the database as it is at one moment, and changes nothing in it. Commands go on meanwhile. */
export async function backUp(
  runner: QueryRunner,
  path: string,
  now: Date,
  signal: AbortSignal,
): Promise<void> {
  const tables = await tablesIn(runner);
  if (tables.length === 0)
    throw new Error('This database holds no Holdback data. Check DATABASE_URL or HOLDBACK_DATA_DIR.');
  await runner.startTransaction('REPEATABLE READ');
  await runner.query(`SET TRANSACTION READ ONLY; ${NO_TIME_LIMITS}`);
  // Only a migration waits for this. It comes before the snapshot, to which a rewritten table would look empty.
  await runner.query(`LOCK ${tables.map(({ name }) => `"${name}"`).join(', ')} IN ACCESS SHARE MODE`);
  const header: Header = {
    ...FORMAT,
    release: packageVersion(),
    createdAt: now.toISOString(),
    migrations: await migrationsRun(runner),
    tables: await tablesIn(runner),
  };
  await writeBackupFile(path, contentOf(header, (await runner.connect()) as pg.PoolClient), signal);
  await runner.commitTransaction();
}

async function* contentOf(header: Header, client: pg.PoolClient): AsyncGenerator<Buffer | string> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of header.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)) as AsyncIterable<Buffer>;
    yield END_OF_TABLE;
  }
}

async function migrationsRun(runner: QueryRunner): Promise<string[]> {
  const executed = await new MigrationExecutor(runner.dataSource, runner).getExecutedMigrations();
  const names = executed.map(({ name }) => name).sort();
  const known = runner.dataSource.migrations.map(({ constructor }) => constructor.name);
  if (!names.every((name) => known.includes(name)))
    throw new Error('A later Holdback has migrated this database. Back it up with that release.');
  return names;
}

function tablesIn(runner: QueryRunner): Promise<BackedUpTable[]> {
  return runner.manager.query<BackedUpTable[]>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns
     WHERE table_schema = current_schema() AND table_name = ANY ($1::text[]) AND is_generated = 'NEVER'
     GROUP BY table_name ORDER BY array_position($1::text[], table_name::text)`,
    [BACKED_UP_TABLES],
  );
}
