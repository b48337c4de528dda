import pg from 'pg';
import { DataSource, type QueryRunner } from 'typeorm';
import { backUp } from '#backup/back-up.js';
import { checkBackup, restore } from '#backup/restore.js';
import { systemClock } from '#platform/clock.js';
import { addressesIn, chooseAddress } from '#platform/connection/addresses.js';
import { ConnectionFailure } from '#platform/connection/cures.js';
import { SessionClient } from '#platform/connection/session-client.js';
import { runningEmbeddedUrl } from '#platform/embedded-postgres/embedded-postgres.js';
import { readSettings, type Settings } from '#platform/settings.js';
import { MIGRATIONS } from '#migrations/migrations.js';
import { requireData, serverAt } from './open-store.js';
import { fileError } from './read-input.js';

export async function backUpTo(file: string): Promise<void> {
  const settings = readSettings(process.env);
  requireData(settings);
  await withSession(settings, (runner, interrupted) =>
    backUp(runner, file, systemClock.now(), interrupted).catch((error: NodeJS.ErrnoException) => {
      throw error.path || error.code === 'ENOSPC' ? fileError('write', file, error) : error;
    }),
  );
  console.log(`The backup is in ${file}.`);
}

export async function restoreFrom(file: string): Promise<void> {
  const settings = readSettings(process.env);
  await checkBackup(file).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall ? fileError('read', file, error) : error;
  });
  const { createdAt } = await withSession(settings, (runner) => restore(runner, file));
  console.log(`Restored the backup of ${createdAt}. Its keys work as they did.`);
}

/** One connection with no migration and no time limit. Whatever `work` has not committed ends with it. */
async function withSession<Result>(
  settings: Settings,
  work: (runner: QueryRunner, interrupted: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);

  const url = settings.DATABASE_URL ?? (await runningEmbeddedUrl(settings.HOLDBACK_DATA_DIR));
  const server = await serverAt(url, settings);
  const extra = {
    Client: SessionClient,
    connectionString: await chooseAddress(addressesIn(server.url)),
    connectionTimeoutMillis: 10_000,
    onConnect: (client: SessionClient) => client.setUp(),
  };
  const database = new DataSource({
    type: 'postgres',
    driver: pg,
    migrations: MIGRATIONS,
    installExtensions: false,
    extra,
  });
  try {
    await database.initialize().catch((error: unknown) => {
      throw new ConnectionFailure(error);
    });
    const runner = database.createQueryRunner();
    const client = (await runner.connect()) as pg.Client;
    const hangUp = (): unknown => client.connection.stream.destroy();
    interruption.signal.throwIfAborted();
    interruption.signal.addEventListener('abort', hangUp);
    return await work(runner, interruption.signal).finally(hangUp);
  } catch (error) {
    throw interruption.signal.aborted ? new Error('Interrupted. Nothing was kept.') : error;
  } finally {
    if (database.isInitialized) await database.destroy();
    await server.stop?.();
  }
}
