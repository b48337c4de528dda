import { setTimeout as sleep } from 'node:timers/promises';
import type { HistoryImport } from '#documents/imports.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { ask, type Call, open, succeed } from '#test/rig/http.js';
import type { Figure } from '../support/benchmark.js';
import { onOwnServers } from './site.js';

const FLEET = madeUpFleet(5_000, 50, 'whole');
const DAYS = 200;
const HISTORY = '/v1/fleets/long/history';

/** How long a million rows of history hold up other requests, going in and coming out. */
export const longHistory = onOwnServers(async function* (createSite) {
  const api = await (await createSite('history')).serve('api');
  await succeed(api, { method: 'PUT', path: '/v1/fleets/long', body: FLEET });

  for (const [label, step] of [
    ['import', 0],
    ['import that corrects them all', 1],
  ] as const) {
    const call: Call = { method: 'POST', path: HISTORY, body: millionRows(step) };
    yield* stalls(api, label, async () => {
      const { added, changed } = await ask<HistoryImport>(api, call);
      if (added + changed !== DAYS * FLEET.consumers.length)
        throw new Error(`${added + changed} were stored.`);
    });
  }
  yield* stalls(api, 'download', async () => {
    const response = await open(api, { method: 'GET', path: HISTORY });
    if (response.statusCode !== 200) throw new Error(`The download got ${response.statusCode}.`);
    await response.toArray();
  });
});

function millionRows(step: number): string {
  const days = Array.from({ length: DAYS }, (_, day) => {
    const date = dateAfter('2025-01-01', day);
    return FLEET.consumers.map(({ id }, at) => `${date},${id},${20 + step + ((day + at) % 9)}\n`).join('');
  });
  return `date,consumer,demand\n${days.join('')}`;
}

/** The longest wait for a probe, which does no work of its own, while `work` goes on. */
async function* stalls(api: string, label: string, work: () => Promise<void>): AsyncGenerator<Figure> {
  const start = performance.now();
  let [longest, took] = [0, 0];
  const working = work().finally(() => (took = performance.now() - start));
  const probe = async (): Promise<void> => {
    for (; took === 0; await sleep(5)) {
      const asked = performance.now();
      await succeed(api, { method: 'GET', path: '/health/live' });
      longest = Math.max(longest, performance.now() - asked);
    }
  };
  await Promise.all([working, probe()]);
  yield { label, value: took / 1000, unit: 's' };
  yield { label: 'the longest that another request waits', value: longest, unit: 'ms', atMost: 1_000 };
}
