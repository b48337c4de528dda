import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { Fleet } from '#documents/fleet.js';
import type { Run } from '#documents/run.js';
import type { Environment, Holdback } from '#test/rig/holdback.js';
import { ask, type Call } from '#test/rig/http.js';
import type { Postgres } from '#test/rig/postgres.js';
import { Rig } from '#test/rig/rig.js';
import type { Random } from '#test/support/random.js';
import type { Benchmark, Figure } from '../support/benchmark.js';

/** A database of its own, with the queue on it. */
export class Site {
  private constructor(
    readonly rig: Rig,
    readonly url: string,
    readonly sql: pg.Pool,
  ) {}

  static async create(rig: Rig, postgres: Postgres, name: string): Promise<Site> {
    const { url, sql } = await postgres.createDatabase(name);
    return new Site(rig, url, sql);
  }

  holdback(args: string[], environment: Environment = {}): Holdback {
    return this.rig.holdback(args, { DATABASE_URL: this.url, ...environment });
  }

  serve(role: 'all' | 'api' | 'worker', environment?: Environment): Promise<string> {
    return this.holdback(['serve', '--role', role], environment).serving();
  }
}

/** A benchmark on a PostgreSQL and servers of its own, which end with it. */
export function onOwnServers(
  measure: (createSite: (name: string) => Promise<Site>) => AsyncIterable<Figure>,
): Benchmark {
  return async function* () {
    const rig = await Rig.open();
    try {
      const postgres = await rig.startPostgres();
      yield* measure((name) => Site.create(rig, postgres, name));
    } finally {
      await rig.close();
    }
  };
}

export async function planDay(api: string, day: string, { size }: Fleet): Promise<void> {
  const body = { method: 'minimax', totalDemand: size };
  const run = await ask<Run>(api, {
    method: 'POST',
    path: `${day}/runs`,
    body,
    headers: { prefer: 'wait=300' },
  });
  if (!run.fixed) throw new Error(`${day} was not planned: ${run.error}`);
}

export function someRequests({ consumers }: Fleet, random: Random): Record<string, number> {
  return Object.fromEntries(consumers.map(({ id }) => [id, random.int(0, 30)]));
}

/** Requests from every consumer, to be allocated at once. */
export function requestsCommand(day: string, fleet: Fleet, random: Random): Call {
  const body = { requests: someRequests(fleet, random) };
  const headers = { 'content-type': 'application/json', 'idempotency-key': randomUUID() };
  return { method: 'POST', path: `${day}/requests`, body, headers };
}
