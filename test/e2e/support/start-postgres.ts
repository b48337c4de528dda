import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../../dist/libs/platform/embedded-postgres/embedded-postgres.js';

/** Jest's global setup: one PostgreSQL for all the test files, unless TEST_DATABASE_URL names another. */
export default async function startPostgres() {
  if (process.env.TEST_DATABASE_URL) return;
  const folder = mkdtempSync(join(tmpdir(), 'holdback-test-'));
  const postgres = await startEmbeddedPostgres(folder, { chosen: process.env.HOLDBACK_POSTGRES_BIN });
  await skipFlushing(postgres.url);
  process.env.TEST_DATABASE_URL = postgres.url;
  globalThis.stopTestPostgres = async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  };
}

/** Only a power cut could tell, and the folder is thrown away. */
async function skipFlushing(url: string) {
  const client = new pg.Client(url);
  await client.connect();
  for (const setting of ['fsync', 'full_page_writes'])
    await client.query(`ALTER SYSTEM SET ${setting} = off`);
  await client.query('SELECT pg_reload_conf()');
  await client.end();
}
