import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MigrationExecutor, type QueryRunner } from 'typeorm';
import { MIGRATION_LOCK } from '#platform/migrate.js';
import { BackupReader, fromLaterRelease } from './backup-file.js';
import { copyTarget, END_OF_TABLE, NO_TIME_LIMITS, type Header } from './format.js';

/** Throws unless the file is a whole backup. Damage is thus reported as such, and not as some row that will not load. */
export async function checkBackup(path: string): Promise<void> {
  const reader = new BackupReader(path);
  await reader.header();
  await reader.requireIntact();
}

/** Loads a backup into an empty database and brings it up to date, all in one transaction. */
export async function restore(runner: QueryRunner, path: string): Promise<Header> {
  const reader = new BackupReader(path);
  const header = await reader.header();
  await runner.startTransaction();
  await runner.query(NO_TIME_LIMITS);
  // A server that starts meanwhile waits, and then finds the tables.
  await runner.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  await requireEmpty(runner);

  const executor = new MigrationExecutor(runner.dataSource, runner);
  const migrations = await executor.getPendingMigrations();
  const before = migrations.filter(({ name }) => header.migrations.includes(name));
  if (before.length < header.migrations.length) throw fromLaterRelease(header.release);
  for (const migration of before) await executor.executeMigration(migration);

  const client = (await runner.connect()) as pg.PoolClient;
  for (const table of header.tables) {
    await pipeline(
      reader.until(END_OF_TABLE),
      client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)),
    );
  }
  await reader.requireIntact();
  await advanceCounters(runner);

  for (const migration of migrations)
    if (!before.includes(migration)) await executor.executeMigration(migration);
  await runner.query('ANALYZE');
  await runner.commitTransaction();
  return header;
}

async function requireEmpty(runner: QueryRunner): Promise<void> {
  const [table] = await runner.manager.query<({ name: string } | undefined)[]>(
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1 LIMIT 1',
  );
  if (!table) return;
  throw new Error(
    `The database is not empty: it has a table "${table.name}". ` +
      'Give a new DATABASE_URL or HOLDBACK_DATA_DIR, and restore before Holdback first starts on it.',
  );
}

/** COPY writes the numbers of runs and backtests without drawing them, so new ones would begin again at 1. */
async function advanceCounters(runner: QueryRunner): Promise<void> {
  const counters = await runner.manager.query<{ statement: string }[]>(
    `SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%2$I)) FROM %1$I', table_name, column_name)
       AS statement
     FROM information_schema.columns WHERE table_schema = current_schema() AND is_identity = 'YES'`,
  );
  for (const { statement } of counters) await runner.query(statement);
}
