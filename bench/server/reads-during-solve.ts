import { setTimeout as sleep } from 'node:timers/promises';
import type { Run } from '#documents/run.js';
import { longSearch, madeUpFleet } from '#test/rig/fleets.js';
import { ask, succeed } from '#test/rig/http.js';
import { until } from '#test/rig/waiting.js';
import { seededRandom } from '#test/support/random.js';
import { Latencies } from './latencies.js';
import { onOwnServers, planDay, requestsCommand } from './site.js';

const READ_FLEET = madeUpFleet(50, 5, 'whole');
const SOLVED_FLEET = madeUpFleet(1_000, 50, 'whole');
const READ_DAY = '/v1/fleets/read/days/2026-03-02';
const ROUNDS = 6;
const READS_A_ROUND = 1_000;

/** API and worker share one process here, which is the harder case. */
export const readsDuringSolve = onOwnServers(async function* (createSite) {
  const api = await (await createSite('reads')).serve('all');
  await succeed(api, { method: 'PUT', path: '/v1/fleets/read', body: READ_FLEET });
  await succeed(api, { method: 'PUT', path: '/v1/fleets/solved', body: SOLVED_FLEET });
  await planDay(api, READ_DAY, READ_FLEET);
  await succeed(api, requestsCommand(READ_DAY, READ_FLEET, seededRandom(1)));

  const read = async (latencies: Latencies): Promise<void> => {
    for (let turn = 0; turn < READS_A_ROUND; turn++, await sleep(1))
      await latencies.time(() => succeed(api, { method: 'GET', path: READ_DAY }));
  };
  const [warmUp, idle, solving] = [new Latencies(), new Latencies(), new Latencies()];
  await read(warmUp);
  await duringSolve(api, () => read(warmUp));
  for (let round = 0; round < ROUNDS; round++) {
    await read(idle);
    await duringSolve(api, () => read(solving));
  }
  yield* idle.figures('a read, idle');
  yield* solving.figures('a read during a solve');
  yield { label: 'p50 during a solve, against idle', value: solving.p50 / idle.p50, unit: '×' };
  yield { label: 'p99 during a solve, against idle', value: solving.p99 / idle.p99, unit: '×', atMost: 3 };
});

async function duringSolve(api: string, work: () => Promise<void>): Promise<void> {
  const body = { ...longSearch(SOLVED_FLEET), fix: false };
  const { id } = await ask<Run>(api, {
    method: 'POST',
    path: '/v1/fleets/solved/days/2026-03-02/runs',
    body,
  });
  const path = `/v1/runs/${id}`;
  await until(
    'the solve begins',
    async () => (await ask<Run>(api, { method: 'GET', path })).status !== 'queued',
  );
  await work();
  // Refused if the run has ended, so the solve lasted for all of the work.
  await succeed(api, { method: 'POST', path: `${path}/cancel` });
  await succeed(api, { method: 'GET', path, headers: { prefer: 'wait=300' } });
}
