import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../../dist/libs/platform/embedded-postgres/embedded-postgres.js';

/** Jest's global setup: one PostgreSQL for all the test files, unless TEST_DATABASE_URL names another. */
export default async function startPostgres() {
  if (process.env.TEST_DATABASE_URL) return;
  const folder = mkdtempSync(join(tmpdir(), 'holdback-test-'));
  const postgres = await startEmbeddedPostgres(folder, { chosen: process.env.HOLDBACK_POSTGRES_BIN });
  process.env.TEST_DATABASE_URL = postgres.url;
  globalThis.stopTestPostgres = async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };
}
