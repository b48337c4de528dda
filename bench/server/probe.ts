import { setTimeout as sleep } from 'node:timers/promises';
import { succeed } from '#test/rig/http.js';
import type { Figure } from '../support/benchmark.js';

/** The longest wait for a probe, which does no work of its own, while `work` goes on. */
export async function* stallsOf(
  api: string,
  label: string,
  atMost: number,
  work: () => Promise<unknown>,
): AsyncGenerator<Figure> {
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
  yield {
    label: `${label} (${(took / 1000).toFixed(1)} s) holds others up for`,
    value: longest,
    unit: 'ms',
    atMost,
  };
}
