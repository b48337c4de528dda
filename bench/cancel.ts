import type { Problem } from '#documents/problem.js';
import { SolverFailure, SolverThreads } from '#solver-threads/solver-threads.js';
import { seededRandom } from '#test/support/random.js';
import type { Figure } from './support/benchmark.js';
import { madeUpNetwork } from './support/fleets.js';

/** When to cancel: so many milliseconds after the thread has its input, or at its first iteration. */
const MOMENTS = [0, 3_000, 'first iteration'] as const;
const MEMORY_MB = 8_192;
const OVERRUN_SECONDS = 120;

export async function* cancel(): AsyncGenerator<Figure> {
  const threads = new SolverThreads(MEMORY_MB, OVERRUN_SECONDS);
  try {
    for (const consumers of [4_000, 1_000_000]) {
      for (const [name, problem] of Object.entries(problemsFor(consumers))) {
        let longest = 0;
        for (const moment of MOMENTS)
          longest = Math.max(longest, await waitAfterCancel(threads, problem, moment));
        const label = `${consumers.toLocaleString('en')} consumers, ${name}`;
        yield { label, value: longest, unit: 'ms', atMost: 1_000 };
      }
    }
  } finally {
    await threads.close();
  }
}

/** 0 if the run ended before it could be cancelled. */
async function waitAfterCancel(
  threads: SolverThreads,
  problem: Problem,
  moment: (typeof MOMENTS)[number],
): Promise<number> {
  const control = new AbortController();
  let cancelledAt: number | undefined;
  const cancelNow = (): Promise<void> => {
    cancelledAt ??= performance.now();
    return Promise.resolve(control.abort());
  };
  const onIteration = moment === 'first iteration' ? cancelNow : undefined;
  const run = threads.plan(problem, { cancelled: control.signal, onIteration });
  const timer = moment === 'first iteration' ? undefined : setTimeout(() => void cancelNow(), moment);
  await run.catch((error: unknown) => {
    if (cancelledAt === undefined || !(error instanceof SolverFailure)) throw error;
  });
  clearTimeout(timer);
  return cancelledAt === undefined ? 0 : performance.now() - cancelledAt;
}

function problemsFor(size: number): Record<string, Problem> {
  const { weight, directRate, reserveRate, depotOf, capacity } = madeUpNetwork(size, true, 1);
  const consumers = Array.from(depotOf, (depot, at) => ({
    id: `C${at}`,
    depot: `D${depot}`,
    weight: weight[at],
    directRate: directRate[at],
    reserveRate: reserveRate[at],
  }));
  const depots = Array.from(capacity, (_, depot) => ({ id: `D${depot}` }));
  const fleet = { size: 8 * size, units: 'whole', timeZone: 'UTC', depots, consumers } as const;
  const random = seededRandom(2);
  const byId = <Value>(valueOf: () => Value): Record<string, Value> =>
    Object.fromEntries(consumers.map(({ id }) => [id, valueOf()]));
  const busy = { fleet, totalDemand: 20 * size, timeLimitSeconds: 600 };
  return {
    minimax: { ...busy, totalDemand: 500 },
    'with ranges': { ...busy, ranges: byId(() => ({ max: 40 })) },
    history: { ...busy, history: [{ date: '2026-03-02', requests: byId(() => random.int(0, 40)) }] },
  };
}
