import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '#platform/embedded-postgres/embedded-postgres.js';
import { query } from '#test/support/embedded-owner.js';
import { ADMIN_KEY } from '../../e2e/support/client';
import { Node } from '../../e2e/support/node';
import { holdback } from '../../e2e/support/processes';

/** A PostgreSQL of the test file's own, and whatever its tests start beside it. */
export class Servers {
  readonly folder = mkdtempSync(join(tmpdir(), 'holdback-integration-'));
  superuserUrl: string;
  private readonly endings: (() => unknown)[] = [];
  private databases = 0;

  constructor() {
    chmodSync(this.folder, 0o755);
    let postgres: Awaited<ReturnType<typeof startEmbeddedPostgres>>;
    beforeAll(async () => {
      postgres = await startEmbeddedPostgres(this.folder, { chosen: process.env.HOLDBACK_POSTGRES_BIN });
      this.superuserUrl = postgres.url;
    });
    afterEach(async () => {
      for (const end of this.endings.splice(0).reverse()) await end();
    });
    afterAll(async () => {
      await postgres.stop();
      rmSync(this.folder, { recursive: true });
    });
  }

  afterTest(end: () => unknown) {
    this.endings.push(end);
  }

  /** A database, and a role of the same name that may do no more than log in. */
  async newDatabase(clauses = '') {
    const name = `company_${++this.databases}`;
    await query(this.superuserUrl, `CREATE ROLE ${name} LOGIN PASSWORD 'secret'`);
    await query(this.superuserUrl, `CREATE DATABASE ${name} ${clauses.replace('NAME', name)}`);
    const adminUrl = Object.assign(new URL(this.superuserUrl), { pathname: name });
    const url = Object.assign(new URL(adminUrl), { username: name, password: 'secret' }).href;
    return { name, url, asAdmin: (text: string) => query(adminUrl.href, text) };
  }

  start(env: Record<string, string>, role = 'all') {
    const node = new Node({ HOLDBACK_ADMIN_KEY: ADMIN_KEY, HOLDBACK_SWEEP_SECONDS: '0.2', ...env }, role);
    this.afterTest(() => node.stop());
    return node.ready();
  }

  /** The last words of a node that will not start. */
  async refusal(env: Record<string, string>) {
    const { code, stderr } = await holdback(['serve'], { env: { PORT: '0', ...env } });
    expect([code, stderr]).toEqual([1, expect.not.stringContaining('Waiting')]);
    return stderr.slice(stderr.indexOf('holdback: ')).trim();
  }
}
