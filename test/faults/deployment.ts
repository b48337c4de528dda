import type pg from 'pg';
import type { Environment } from '../rig/holdback.js';
import { LOOPBACK } from '../rig/ports.js';
import type { Redis } from '../rig/redis.js';
import type { ReplicatedPostgres } from '../rig/replicated-postgres.js';
import type { Rig } from '../rig/rig.js';
import type { Findings } from './findings.js';
import { SupervisedNode, type Surroundings } from './supervised-node.js';

export type Backend = 'redis' | 'postgres';
export type Outage = 'stopped' | 'crashed' | 'frozen' | 'failed over';

const DATABASE = 'holdback';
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
    readonly postgres: ReplicatedPostgres,
    readonly redis: Redis | undefined,
    readonly environment: Environment,
  ) {
    this.apis = [1, 2].map((number) => new SupervisedNode(`API ${number}`, 'api', this));
    this.workers = [1, 2].map((number) => new SupervisedNode(`worker ${number}`, 'worker', this));
    this.nodes = [...this.apis, ...this.workers];
  }

  static async start(rig: Rig, backend: Backend, findings: Findings): Promise<Deployment> {
    const postgres = await rig.startReplicatedPostgres();
    const redis = backend === 'redis' ? await rig.startRedis() : undefined;
    await postgres.primary.createDatabase(DATABASE);
    return new Deployment(rig, findings, postgres, redis, {
      DATABASE_URL: postgres.urlOf(DATABASE),
      HOLDBACK_ENCRYPTION_KEY: 'a key for the fault test and for nothing else',
      REDIS_URL: redis?.url ?? '',
      HOLDBACK_WEBHOOK_ALLOW: LOOPBACK,
      HOLDBACK_LEASE_SECONDS: String(LEASE_SECONDS),
      HOLDBACK_SWEEP_SECONDS: String(SWEEP_SECONDS),
    });
  }

  get sql(): pg.Pool {
    return this.postgres.primary.connect(DATABASE).sql;
  }

  async rows<Row extends object>(text: string, values: unknown[] = []): Promise<Row[]> {
    return (await this.sql.query<Row>(text, values)).rows;
  }

  async withPostgresDown(how: Outage, meanwhile: () => Promise<void>): Promise<void> {
    if (how === 'failed over') return this.postgres.failOver(meanwhile);
    const { primary } = this.postgres;
    if (how === 'frozen') await primary.freeze();
    else await primary.stop(how === 'stopped' ? 'fast' : 'immediate');
    await meanwhile();
    if (how === 'frozen') primary.thaw();
    else if (!this.rig.isClosed) await primary.start();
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
