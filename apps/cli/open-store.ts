import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import type { DataSource } from 'typeorm';
import { KeyEntity } from '#access/key.entity.js';
import { SessionEntity } from '#access/session.entity.js';
import { AbsenceEntity } from '#dispatch/absences/absence.entity.js';
import { BacktestEntity } from '#dispatch/backtests/backtest-store.js';
import { FleetEntity } from '#dispatch/fleets/fleet.entity.js';
import { HistoryImportEntity } from '#dispatch/history/history-import.entity.js';
import { LayoutEntity } from '#dispatch/layouts/layout.entity.js';
import { RunEntity } from '#dispatch/runs/run.entity.js';
import { MIGRATIONS } from '#migrations/migrations.js';
import type { Patience } from '#platform/connection/wait-for-database.js';
import { openDatabase } from '#platform/database.js';
import {
  runningEmbeddedUrl,
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from '#platform/embedded-postgres/embedded-postgres.js';
import { createLogger } from '#platform/logger.js';
import { readSettings, type Settings } from '#platform/settings.js';

export interface Store {
  database: DataSource;
  /** Which PostgreSQL runs, if it is the embedded one. */
  embedded?: string;
  close(): Promise<void>;
}

const SCHEMA = {
  entities: [
    KeyEntity,
    SessionEntity,
    FleetEntity,
    AbsenceEntity,
    HistoryImportEntity,
    LayoutEntity,
    RunEntity,
    BacktestEntity,
  ],
  migrations: MIGRATIONS,
};

/** The PostgreSQL at `url`, or else the embedded one, newly started. */
export async function serverAt(
  url: string | undefined,
  settings: Settings,
): Promise<Partial<EmbeddedPostgres> & { url: string }> {
  return url
    ? { url }
    : startEmbeddedPostgres(settings.HOLDBACK_DATA_DIR, { chosen: settings.HOLDBACK_POSTGRES_BIN });
}

/** Opens and migrates the database. With `wait`, it waits for one that is out of reach. */
export async function openStore(
  givenUrl: string | undefined,
  settings: Settings,
  logger: Logger,
  wait?: Patience,
): Promise<Store> {
  const server = await serverAt(givenUrl, settings);
  try {
    const database = await openDatabase(server.url, SCHEMA, logger, {
      connections: settings.HOLDBACK_DATABASE_CONNECTIONS,
      wait,
      folder: givenUrl ? undefined : settings.HOLDBACK_DATA_DIR,
    });
    const close = (): Promise<void> => database.destroy().finally(() => server.stop?.());
    return { database, embedded: server.description, close };
  } catch (error) {
    await server.stop?.();
    throw error;
  }
}

/** Run from the wrong folder, a command would otherwise make an empty database, and work on that. */
export function requireData({ DATABASE_URL, HOLDBACK_DATA_DIR }: Settings): void {
  if (DATABASE_URL || existsSync(join(HOLDBACK_DATA_DIR, 'postgres'))) return;
  throw new Error(`There is no data in ${HOLDBACK_DATA_DIR}. Set HOLDBACK_DATA_DIR or DATABASE_URL.`);
}

/** For a command that works on the server's data, whether or not the server is running. */
export async function withDatabase(work: (database: DataSource) => Promise<void>): Promise<void> {
  const settings = readSettings(process.env);
  requireData(settings);
  const url = settings.DATABASE_URL ?? (await runningEmbeddedUrl(settings.HOLDBACK_DATA_DIR));
  const store = await openStore(url, settings, createLogger(settings));
  try {
    await work(store.database);
  } finally {
    await store.close();
  }
}
