import { setTimeout as sleep } from 'node:timers/promises';
import { poll, until } from '../rig/waiting.js';
import { seededRandom } from '../support/random.js';
import { LEASE_SECONDS, type Deployment, type Outage } from './deployment.js';
import type { SupervisedNode } from './supervised-node.js';

const MOST_AT_ONCE = 3;
const MOST_KILLS = 20;
const WAIT_FOR_A_SOLVE_MS = 3_000;

interface Fault {
  name: string;
  /** Faults on one target take turns. Others overlap. */
  target: object;
  /** Resolves once the target is back. `severity` runs from 0 to 1. */
  inflict(severity: number): Promise<void>;
}

/** The seed fixes the order of the faults, their targets and their lengths. What they interrupt is up to chance. */
export async function inflictFaults(deployment: Deployment, count: number, seed: number): Promise<void> {
  const random = seededRandom(seed);
  const underWay = new Map<object, Promise<unknown>>();
  const start = performance.now();
  let deck: Fault[] = [];
  for (let number = 1; number <= count; number++) {
    // Drawn without replacement, so that a short test meets every kind too.
    if (deck.length === 0) deck = faultsOf(deployment, random.int(0, 1), random.int(0, 1));
    const [fault] = deck.splice(random.int(0, deck.length - 1), 1);
    await underWay.get(fault.target);
    while (underWay.size >= MOST_AT_ONCE) await Promise.race(underWay.values());
    await sleep(random.int(100, 700));

    const inflicting = fault.inflict(random.real(0, 1)).then(() => underWay.delete(fault.target));
    // A fault that fails stays in the map, and is thrown where it is next awaited.
    inflicting.catch(() => undefined);
    underWay.set(fault.target, inflicting);
    deployment.findings.count(`faults: ${fault.name}`);
    if (number % 20 !== 0) continue;
    const minutes = ((performance.now() - start) / 60_000).toFixed(1);
    console.log(
      `  ${number} of ${count} faults in ${minutes} minutes, and ${deployment.findings.failureCount} failed checks`,
    );
  }
  await Promise.all(underWay.values());
}

function faultsOf(deployment: Deployment, apiAt: number, workerAt: number): Fault[] {
  const { apis, workers, postgres, redis } = deployment;
  const [api, otherApi] = [apis[apiAt], apis[1 - apiAt]];
  const [worker, otherWorker] = [workers[workerAt], workers[1 - workerAt]];
  const onNode = (name: string, target: SupervisedNode, harm: Fault['inflict']): Fault => ({
    name,
    target,
    inflict: async (severity) => {
      await target.serving();
      await harm(severity);
      await target.serving();
    },
  });
  const onPostgres = (how: Outage, longestMs: number): Fault => ({
    name: `PostgreSQL ${how}`,
    target: postgres,
    inflict: async (severity) => {
      await deployment.withPostgresDown(how, () => sleep(severity * longestMs));
      // Time for some work to get under way, which the next outage can then interrupt.
      await sleep(1_000);
    },
  });
  const onRedis = (target: object, how: 'stopped' | 'frozen'): Fault => ({
    name: `Redis ${how}`,
    target,
    inflict: (severity) => deployment.withRedisDown(how, () => sleep(severity * 3_000)),
  });

  const stopped = [otherApi, otherWorker][apiAt ^ workerAt];
  return [
    onNode('API killed', api, () => api.end('SIGKILL')),
    onNode('API killed', otherApi, () => otherApi.end('SIGKILL')),
    onNode('worker killed mid-solve', worker, () => killMidSolve(deployment, worker)),
    onNode('worker killed', otherWorker, () => otherWorker.end('SIGKILL')),
    onNode('node stopped by SIGTERM', stopped, () => stopped.end('SIGTERM')),
    onNode('worker frozen past its lease', worker, async (severity) => {
      await poll(WAIT_FOR_A_SOLVE_MS, () => isSolving(deployment, worker.claims));
      worker.signal('SIGSTOP');
      await sleep(1000 * LEASE_SECONDS * (1.2 + severity));
      worker.signal('SIGCONT');
    }),
    onPostgres('stopped', 1_000),
    onPostgres('crashed', 1_000),
    onPostgres('frozen', 5_000),
    onPostgres('failed over', 1_000),
    ...(redis
      ? [
          onRedis(redis, 'stopped'),
          onRedis(redis, 'frozen'),
          { name: 'Redis flushed', target: redis, inflict: () => redis.flush() },
        ]
      : []),
  ];
}

/** The solve may end just before the kill, or another fault may hide the proof. Then it kills again. */
async function killMidSolve(deployment: Deployment, worker: SupervisedNode): Promise<void> {
  for (let kills = 0; kills < MOST_KILLS; kills++) {
    await until(`${worker.name} solves`, () => !!worker.url && isSolving(deployment, worker.claims));
    const { claims } = worker;
    await worker.end('SIGKILL');
    if (await isSolving(deployment, claims)) return;
    deployment.findings.count('further kills, which missed a solve');
  }
  throw new Error(`None of ${MOST_KILLS} kills caught ${worker.name} mid-solve.`);
}

/** Whether one of these claims still holds a run that has stored iterations, and has not ended. */
async function isSolving(deployment: Deployment, claims: string[]): Promise<boolean> {
  const query = `SELECT FROM runs WHERE status = 'running' AND iterations > 0 AND id || '/' || attempt = ANY ($1)`;
  return (await deployment.rows(query, [claims]).catch(() => [])).length > 0;
}
