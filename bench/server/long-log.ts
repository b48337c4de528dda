import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Checkpoint } from '#documents/event.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import type { Holdback } from '#test/rig/holdback.js';
import { ask, open, succeed } from '#test/rig/http.js';
import { seededRandom } from '#test/support/random.js';
import type { Figure } from '../support/benchmark.js';
import { Latencies } from './latencies.js';
import { onOwnServers, requestsCommand, type Site } from './site.js';
import { EVENTS_A_DAY, FIRST_DATE, writeLog } from './write-log.js';

const FLEET = madeUpFleet(10, 2, 'whole');
const F = '/v1/fleets/old';
const WARM_UP_CALLS = 1_000;
const CALLS = 4_000;
const MOST_GROWTH = 1.5;
// Far less than the long log takes, so a job that kept the log in memory would fail.
const HEAP_MB = 128;
const WATCHED = {
  NODE_OPTIONS: `--max-old-space-size=${HEAP_MB} --import=${new URL('./report-peak-memory.js', import.meta.url).href}`,
};

interface Cost {
  megabytes: number;
  seconds: number;
}

interface Log {
  site: Site;
  events: number;
  label: string;
  costs: Record<'rebuild' | 'export' | 'verify', Cost>;
}

export const longLog = onOwnServers(async function* (createSite) {
  const logs: Log[] = [];
  for (const events of [100_000, 1_000_000]) {
    const site = await createSite(`log_${events}`);
    await writeLog(site.url, 'old', FLEET, events / EVENTS_A_DAY);
    logs.push({
      site,
      events,
      label: `${events.toLocaleString('en')} events`,
      costs: await audit(site, events),
    });
    await site.sql.query('VACUUM ANALYZE');
    await site.sql.query('CHECKPOINT');
  }
  for (const job of ['export', 'verify', 'rebuild'] as const) {
    for (const { label, costs } of logs) {
      yield { label: `${job}, ${label}`, value: costs[job].seconds, unit: 's' };
      yield { label: `${job}, ${label}, peak memory`, value: costs[job].megabytes, unit: 'MB' };
    }
    const [short, long] = logs.map(({ costs }) => costs[job].megabytes);
    yield {
      label: `${job}, memory for ten times the log`,
      value: long / short,
      unit: '×',
      atMost: MOST_GROWTH,
    };
  }
  const [{ bytes }] = (
    await logs[1].site.sql.query<{ bytes: string }>('SELECT pg_database_size(current_database()) AS bytes')
  ).rows;
  yield { label: `the database, ${logs[1].label}`, value: Number(bytes) / 2 ** 20, unit: 'MB' };
  yield* compareCalls(logs);
});

/** Each in a process of its own. The rebuild also makes the read models, which the log was written without. */
async function audit(site: Site, events: number): Promise<Log['costs']> {
  const rebuild = await costOf(site.holdback(['rebuild'], WATCHED));

  const file = join(site.rig.folder, 'export.jsonl');
  const server = site.holdback(['serve', '--role', 'api'], WATCHED);
  const api = await server.serving();
  const { position, hash } = await ask<Checkpoint>(api, { method: 'GET', path: `${F}/audit/checkpoint` });
  if (position <= events) throw new Error(`The log holds only ${position} events.`);
  const exported = await costOf(server, async () => {
    await pipeline(await open(api, { method: 'GET', path: `${F}/audit/export` }), createWriteStream(file));
    await server.stop('SIGTERM');
  });

  const verify = await costOf(
    site.holdback(['audit', 'verify', file, '--checkpoint', `${position}:${hash}`], WATCHED),
  );
  await rm(file);
  return { rebuild, export: exported, verify };
}

async function costOf(holdback: Holdback, drive?: () => Promise<void>): Promise<Cost> {
  const start = performance.now();
  await drive?.();
  await holdback.succeeded();
  const kilobytes = Number(holdback.lastWords.split('\n').at(-1));
  return { megabytes: kilobytes / 1024, seconds: (performance.now() - start) / 1000 };
}

/** One call at a time, to each log in turn, on days drawn from its whole length. */
async function* compareCalls(logs: Log[]): AsyncGenerator<Figure> {
  const apis = await Promise.all(logs.map(({ site }) => site.serve('api')));
  const random = seededRandom(2);
  const calls = {
    'a command': (day: string) => requestsCommand(day, FLEET, random),
    "a day's read": (day: string) => ({ method: 'GET', path: day }) as const,
  };
  for (const [what, callOn] of Object.entries(calls)) {
    const latencies = logs.map(() => new Latencies());
    for (let turn = -WARM_UP_CALLS; turn < CALLS; turn++) {
      for (const [at, { events }] of logs.entries()) {
        const call = callOn(`${F}/days/${dateAfter(FIRST_DATE, random.int(0, events / EVENTS_A_DAY - 1))}`);
        await (turn < 0 ? new Latencies() : latencies[at]).time(() => succeed(apis[at], call));
      }
    }
    for (const [at, { label }] of logs.entries()) yield* latencies[at].figures(`${what}, ${label}`);
    const [short, long] = latencies;
    for (const share of ['p50', 'p99'] as const)
      yield {
        label: `${what}, ${share} for ten times the log`,
        value: long[share] / short[share],
        unit: '×',
        atMost: MOST_GROWTH,
      };
  }
}
