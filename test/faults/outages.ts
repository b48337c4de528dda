import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Day } from '#documents/day.js';
import type { Run } from '#documents/run.js';
import { MIGRATIONS } from '#migrations/migrations.js';
import { ask, send, type Call } from '../rig/http.js';
import { poll } from '../rig/waiting.js';
import { SWEEP_SECONDS, type Deployment } from './deployment.js';
import { FLEET, HAND_MADE_PLAN, QUICK_SEARCH } from './workload.js';

const F = '/v1/fleets/probe';
const D = `${F}/days/2026-03-02`;
const READ: Call = { method: 'GET', path: D };
const ALLOCATE: Call = { method: 'POST', path: `${D}/requests`, body: { requests: { C1: 4 } } };
const DRAFT: Call = { method: 'POST', path: `${D}/runs`, body: { ...QUICK_SEARCH, fix: false } };
const READY: Call = { method: 'GET', path: '/health/ready' };

/** Far above what it takes, for a busy machine's sake. The outage lasts until the answers are in. */
const QUICK_MS = 15_000;
const RECOVER_WITHIN_MS = 60_000;

/** One outage at a time, with a look at what callers see during it and after. */
export async function checkOutages(deployment: Deployment): Promise<void> {
  const urls = await Promise.all(deployment.nodes.map((node) => node.serving()));
  await checkMigrations(deployment);
  await ask(urls[0], { method: 'PUT', path: F, body: FLEET });
  await ask(urls[0], { method: 'POST', path: `${D}/plan`, body: { ...HAND_MADE_PLAN, reason: 'A probe.' } });

  // One API opens its queue now, and the other only during the first outage.
  await ask(urls[0], READY);
  if (deployment.redis) await checkRedisDown(deployment, urls);
  for (const how of ['stopped', 'frozen'] as const) {
    await deployment.withPostgresDown(how, () => checkRefusals(deployment, urls, how));
    await checkRecovery(deployment, `PostgreSQL was ${how}`);
  }
  const starts = deployment.nodes.map((node) => node.starts).join();
  deployment.findings.check('recovery', starts === '1,1,1,1', `The nodes were started ${starts} times.`);
}

async function checkMigrations(deployment: Deployment): Promise<void> {
  const { findings, nodes } = deployment;
  const done = (await deployment.rows<{ name: string }>('SELECT name FROM migrations ORDER BY id')).map(
    ({ name }) => name,
  );
  const due = MIGRATIONS.map(({ name }) => name);
  findings.check('migrateOnce', isDeepStrictEqual(done, due), `These ran: ${done.join()}.`);
  for (const { name, starts } of nodes)
    findings.check('migrateOnce', starts === 1, `${name} failed to start.`);
}

async function checkRedisDown(deployment: Deployment, urls: string[]): Promise<void> {
  const { findings } = deployment;
  const statusOf = async ({ id }: Run): Promise<string> =>
    (await ask<Run>(urls[0], { method: 'GET', path: `/v1/runs/${id}` })).status;
  const runs: Run[] = [];
  await deployment.withRedisDown('stopped', async () => {
    for (const url of urls.slice(0, 2)) {
      const signal = AbortSignal.timeout(QUICK_MS);
      const allocated = await ask<Day>(url, { ...ALLOCATE, signal });
      const read = await ask<Day>(url, { ...READ, signal });
      findings.check(
        'redisDown',
        read.status === 'allocated' && read.version === allocated.version,
        'Nothing was allocated.',
      );
      runs.push(await ask<Run>(url, { ...DRAFT, signal }));
      const { queue } = await ask<{ queue: string }>(url, { ...READY, signal });
      findings.check('redisDown', queue === 'down', `The queue is said to be ${queue}.`);
    }
    await sleep(2_000 * SWEEP_SECONDS);
    for (const run of runs)
      findings.check('redisDown', (await statusOf(run)) === 'queued', 'A run did not wait.');
  });
  for (const run of runs) {
    const ran = await poll(RECOVER_WITHIN_MS, async () => (await statusOf(run)) === 'succeeded');
    findings.check('redisDown', ran === true, 'A run that had waited never ran.');
  }
  await checkRecovery(deployment, 'Redis was stopped');
}

/** Many commands on one fleet, since they stand in line: each must not wait out the outage afresh. */
async function checkRefusals({ findings }: Deployment, urls: string[], how: string): Promise<void> {
  const calls = [READ, READY, DRAFT, ...Array<Call>(30).fill(ALLOCATE)];
  for (const wave of ['first', 'later']) {
    const start = performance.now();
    const refusals = urls.slice(0, 2).flatMap((url) =>
      calls.map(async (call) => {
        const answer = await send(url, { ...call, signal: AbortSignal.timeout(QUICK_MS) }).catch(
          () => undefined,
        );
        findings.check(
          'postgresDown',
          answer?.status === 503,
          `PostgreSQL ${how}: ${call.path} got ${answer?.status ?? 'no answer'}.`,
        );
      }),
    );
    await Promise.all(refusals);
    findings.count(
      `ms to refuse ${refusals.length} ${wave} calls, PostgreSQL ${how}`,
      Math.round(performance.now() - start),
    );
  }
}

/** Each node on its own, since a sound one would cover for the other. */
export async function checkRecovery(
  { findings, nodes, apis, workers }: Deployment,
  after: string,
): Promise<void> {
  const check = async (what: string, holds: () => Promise<boolean>): Promise<void> => {
    const held = await poll(RECOVER_WITHIN_MS, () => holds().catch(() => false));
    findings.check('recovery', held === true, `After ${after}, ${what}.`);
  };
  for (const node of nodes)
    await check(
      `${node.name} never reached its queue`,
      async () => (await ask<{ queue: string }>(await node.serving(), READY)).queue === 'up',
    );
  for (const api of apis)
    await check(
      `${api.name} never allocated`,
      async () => (await send(await api.serving(), ALLOCATE)).status === 200,
    );

  const claimsBefore = workers.map(({ claims }) => claims.length);
  const draft = async (): Promise<Run> =>
    ask(await apis[0].serving(), { ...DRAFT, headers: { prefer: 'wait=10' } });
  for (const [at, worker] of workers.entries()) {
    await check(`${worker.name} never took a run`, async () => {
      if (worker.claims.length === claimsBefore[at]) await Promise.all(Array.from({ length: 6 }, draft));
      return worker.claims.length > claimsBefore[at];
    });
  }
}
