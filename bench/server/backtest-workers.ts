import { isDeepStrictEqual } from 'node:util';
import type { Backtest } from '#documents/backtest-job.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { ask, succeed } from '#test/rig/http.js';
import { seededRandom } from '#test/support/random.js';
import { Latencies } from './latencies.js';
import { onOwnServers, someRequests, type Site } from './site.js';

const FLEET = madeUpFleet(200, 10, 'whole');
const F = '/v1/fleets/tested';
const FIRST_DATE = '2026-01-01';
// Long enough that the API's look for the result, five times a second, does not blur the times.
const [KNOWN_DAYS, SCORED_DAYS] = [182, 90];
const ROUNDS = 5;

export const backtestWorkers = onOwnServers(async function* (createSite) {
  const apis = [await deploy(await createSite('one'), 1), await deploy(await createSite('two'), 2)];
  const [one, two] = [new Latencies(), new Latencies()];
  if (!isDeepStrictEqual(await backtest(apis[0]), await backtest(apis[1])))
    throw new Error('One worker and two gave different results.');
  for (let round = 0; round < ROUNDS; round++) {
    await one.time(() => backtest(apis[0]));
    await two.time(() => backtest(apis[1]));
  }
  yield* one.figures('a backtest, one worker');
  yield* two.figures('a backtest, two workers');
  yield { label: 'faster with two, p50', value: one.p50 / two.p50, unit: '×', atLeast: 1.5 };
  yield { label: 'faster with two, p99', value: one.p99 / two.p99, unit: '×' };
});

/** Each worker scores one day at a time. Else one alone would fill two cores. */
async function deploy(site: Site, workers: number): Promise<string> {
  const api = await site.serve('api');
  for (let worker = 0; worker < workers; worker++) await site.serve('worker', { HOLDBACK_CONCURRENCY: '1' });
  const random = seededRandom(1);
  const rows = Array.from({ length: KNOWN_DAYS + SCORED_DAYS }, (_, day) =>
    Object.entries(someRequests(FLEET, random)).map((cells) => [dateAfter(FIRST_DATE, day), ...cells].join()),
  );
  await succeed(api, { method: 'PUT', path: F, body: FLEET });
  await succeed(api, {
    method: 'POST',
    path: `${F}/history`,
    body: ['date,consumer,demand', ...rows.flat()].join('\n'),
  });
  return api;
}

async function backtest(api: string): Promise<Backtest['result']> {
  const body = {
    from: dateAfter(FIRST_DATE, KNOWN_DAYS),
    to: dateAfter(FIRST_DATE, KNOWN_DAYS + SCORED_DAYS - 1),
  };
  const { status, error, result } = await ask<Backtest>(api, {
    method: 'POST',
    path: `${F}/backtests`,
    body,
    headers: { prefer: 'wait=300' },
  });
  if (status !== 'succeeded') throw new Error(`The backtest is ${status}: ${error}`);
  return result;
}
