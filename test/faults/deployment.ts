import type pg from 'pg';
import type { Environment } from '../rig/holdback.js';
import { LOOPBACK } from '../rig/ports.js';
import type { Postgres } from '../rig/postgres.js';
import type { Redis } from '../rig/redis.js';
import type { Rig } from '../rig/rig.js';
import type { Findings } from './findings.js';
import { SupervisedNode, type Surroundings } from './supervised-node.js';

export type Backend = 'redis' | 'postgres';

export const LEASE_SECONDS = 2;
export const SWEEP_SECONDS = 0.5;

/** Two APIs and two workers, started together on an empty database. */
export class Deployment implements Surroundings {
  readonly apis: SupervisedNode[];
  readonly workers: SupervisedNode[];
  readonly nodes: SupervisedNode[];

  private constructor(
    readonly rig: Rig,
    readonly findings: Findings,
    readonly postgres: Postgres,
    readonly redis: Redis | undefined,
    readonly sql: pg.Pool,
    readonly environment: Environment,
  ) {
    this.apis = [1, 2].map((number) => new SupervisedNode(`API ${number}`, 'api', this));
    this.workers = [1, 2].map((number) => new SupervisedNode(`worker ${number}`, 'worker', this));
    this.nodes = [...this.apis, ...this.workers];
  }

  static async start(rig: Rig, backend: Backend, findings: Findings): Promise<Deployment> {
    const postgres = await rig.startPostgres();
    const redis = backend === 'redis' ? await rig.startRedis() : undefined;
    const { url, sql } = await postgres.createDatabase('holdback');
    return new Deployment(rig, findings, postgres, redis, sql, {
      DATABASE_URL: url,
      REDIS_URL: redis?.url ?? '',
      HOLDBACK_WEBHOOK_ALLOW: LOOPBACK,
      HOLDBACK_LEASE_SECONDS: String(LEASE_SECONDS),
      HOLDBACK_SWEEP_SECONDS: String(SWEEP_SECONDS),
    });
  }

  async rows<Row extends object>(text: string, values: unknown[] = []): Promise<Row[]> {
    return (await this.sql.query<Row>(text, values)).rows;
  }

  async withPostgresDown(
    how: 'stopped' | 'crashed' | 'frozen',
    meanwhile: () => Promise<void>,
  ): Promise<void> {
    if (how === 'frozen') await this.postgres.freeze();
    else await this.postgres.stop(how === 'stopped' ? 'fast' : 'immediate');
    await meanwhile();
    if (how === 'frozen') this.postgres.thaw();
    else if (!this.rig.isClosed) await this.postgres.start();
  }

  async withRedisDown(how: 'stopped' | 'frozen', meanwhile: () => Promise<void>): Promise<void> {
    const redis = this.redis!;
    if (how === 'frozen') redis.signal('SIGSTOP');
    else await redis.stop();
    await meanwhile();
    if (how === 'frozen') redis.signal('SIGCONT');
    else if (!this.rig.isClosed) await redis.start();
  }
}
