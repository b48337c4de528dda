import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import pg from 'pg';
import { ADMIN_KEY } from './client';
import { Node } from './node';
import { eventually, holdback } from './processes';

const { TEST_DATABASE_URL, TEST_REDIS_URL } = process.env;

/**
 * An installation: a database of its own, and its queue on Redis under a prefix of its own if TEST_REDIS_URL is
 * set, else on PostgreSQL.
 */
export class Site {
  private readonly name = `holdback_test_${randomUUID().replaceAll('-', '')}`;
  private readonly nodes: Node[] = [];
  readonly databaseUrl = Object.assign(new URL(TEST_DATABASE_URL), { pathname: this.name }).href;
  readonly env = {
    DATABASE_URL: this.databaseUrl,
    REDIS_URL: TEST_REDIS_URL ?? '',
    HOLDBACK_QUEUE_PREFIX: this.name,
    HOLDBACK_ADMIN_KEY: ADMIN_KEY,
    HOLDBACK_SWEEP_SECONDS: '0.2',
  };

  async create() {
    await query(TEST_DATABASE_URL, `CREATE DATABASE ${this.name} TEMPLATE template0 ENCODING 'UTF8'`);
    return this;
  }

  start({ role = 'all', now = '', env = {} } = {}) {
    const node = new Node({ ...this.env, ...env }, role, now);
    this.nodes.push(node);
    return node.ready();
  }

  holdback(...args: string[]) {
    return holdback(args, { env: this.env });
  }

  sql(text: string, values: unknown[] = []) {
    return query(this.databaseUrl, text, values);
  }

  /** Holds every run at its next iteration, for as long as `work` takes. */
  withRunsHeld(work: () => Promise<unknown>) {
    return this.withTableHeld('run_iterations', 'SHARE', work);
  }

  /** `SHARE` makes the table's writers wait, and `ACCESS EXCLUSIVE` its readers too. */
  async withTableHeld(table: string, mode: string, work: () => Promise<unknown>) {
    const client = new pg.Client(this.databaseUrl);
    await client.connect();
    try {
      await client.query(`BEGIN; LOCK TABLE ${table} IN ${mode} MODE`);
      await work();
    } finally {
      await client.end();
    }
  }

  /** Its process id, if there is one. */
  async connectionWaitingFor(table: string) {
    const waiting = `SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid)
                     WHERE relation = $1::regclass AND NOT granted AND datname = current_database()`;
    return (await this.sql(waiting, [table]))[0]?.pid;
  }

  /** As a restart of PostgreSQL would. */
  async cutConnectionWaitingFor(table: string) {
    const pid = await eventually(() => this.connectionWaitingFor(table));
    await this.sql('SELECT pg_terminate_backend($1, 10000)', [pid]);
  }

  /** Loses every job and job scheduler, as a flush of Redis would. */
  async flushQueue() {
    if (!TEST_REDIS_URL) return void (await this.sql('DELETE FROM bullmq.job; DELETE FROM bullmq.scheduler'));
    const redis = new Redis(TEST_REDIS_URL);
    const keys = await redis.keys(`${this.name}:*`);
    if (keys.length > 0) await redis.del(keys);
    await redis.quit();
  }

  async stopNodes() {
    await Promise.all(this.nodes.splice(0).map((node) => node.release()));
  }

  async destroy() {
    await this.stopNodes();
    if (TEST_REDIS_URL) await this.flushQueue();
    await query(TEST_DATABASE_URL, `DROP DATABASE ${this.name} WITH (FORCE)`);
  }
}

/** A site that lasts as long as the test file. */
export function useSite() {
  const site = new Site();
  beforeAll(() => site.create());
  afterAll(() => site.destroy());
  return site;
}

async function query(url: string, text: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}
