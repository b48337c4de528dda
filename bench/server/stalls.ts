import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { DATE } from '../support/real-fleets.js';
import { open, succeed, type Call } from '#test/rig/http.js';
import type { Fleet } from '#documents/fleet.js';
import type { Figure } from '../support/benchmark.js';
import { stallsOf } from './probe.js';
import { onOwnServers, planDay } from './site.js';

const JSON_BODY = { 'content-type': 'application/json', prefer: 'return=minimal' };
const TEN_YEARS = 3_650;

/** How long each kind of request holds up the others, in a large fleet and in one at the limit. */
export const stalls = onOwnServers(async function* (createSite) {
  const site = await createSite('stalls');
  const [api] = await Promise.all([site.serve('api'), site.serve('worker')]);
  // A process compiles its code during its first requests, whatever their size.
  await sendAll(api, Object.values(dayOf('small', 500, 30)).flat());
  for (const [label, calls] of Object.entries(dayOf('large', 5_000, TEN_YEARS)))
    yield* stallsOf(api, label, 100, () => sendAll(api, calls));
  yield* atTheLimit(api);
});

async function sendAll(api: string, calls: Call[]): Promise<void> {
  for (const call of calls) {
    const response = await open(api, call);
    const answer = await response.toArray();
    if (response.statusCode! >= 300)
      throw new Error(`${call.path} got ${response.statusCode}: ${answer.join('')}`);
  }
}

const get = (path: string): Call[] => [{ method: 'GET', path }];
const post = (path: string, body: unknown): Call => ({ method: 'POST', path, body, headers: JSON_BODY });

/** Of the consumers, 250 ask on each past day. Each of 300 depots lends to two. */
function dayOf(id: string, consumers: number, pastDays: number): Record<string, Call[]> {
  const [F, D] = [`/v1/fleets/${id}`, `/v1/fleets/${id}/days/${DATE}`];
  const plain = madeUpFleet(consumers, 300, 'whole');
  const depots = plain.depots.map(({ id }, at) => ({
    id,
    lendsTo: { [`D${(at + 1) % 300}`]: 0.5, [`D${(at + 7) % 300}`]: 1 },
  }));
  const fleet: Fleet = { ...plain, size: 2_000, depots, sending: 'look-ahead' };
  const table = (from: number, days: number): string => {
    const rows = Array.from(
      { length: 250 * days },
      (_, at) => `${dateAfter(DATE, from + Math.floor(at / 250))},C${(at * 7) % consumers},${5 + (at % 30)}`,
    );
    return ['date,consumer,demand', ...rows].join('\n');
  };
  const everyone = Object.fromEntries(fleet.consumers.map(({ id }, at) => [id, at % 4]));
  return {
    'saving the fleet': [{ method: 'PUT', path: F, body: fleet }],
    'importing ten years': [{ method: 'POST', path: `${F}/history`, body: table(-pastDays, pastDays) }],
    'downloading them': get(`${F}/history`),
    'importing two weeks of bookings': [{ method: 'POST', path: `${F}/bookings`, body: table(1, 14) }],
    'reading the order book': get(`${F}/bookings?from=${DATE}&to=${dateAfter(DATE, 14)}`),
    planning: [
      { method: 'POST', path: `${D}/runs`, body: { timeLimitSeconds: 20 }, headers: { prefer: 'wait=300' } },
    ],
    '300 calls': Array.from({ length: 300 }, (_, at) =>
      post(`${D}/requests`, { add: { [`C${(13 * at) % consumers}`]: 12 } }),
    ),
    'a call from everyone': [post(`${D}/requests`, { add: everyone })],
    advice: get(`${D}/advice`),
    'reading the day': [
      '',
      '/explanation',
      '/sheet',
      '/vehicles',
      '/timeline',
      '?asOf=2999-01-01T00:00:00Z',
    ].flatMap((part) => get(D + part)),
    closing: [post(`${D}/close`, {})],
    'a report': get(`${F}/report?from=${DATE}&to=${DATE}`),
    'searching the log': get(`${F}/events?consumer=C13&limit=1000`),
    'exporting it': get(`${F}/audit/export`),
    'verifying it': get(`${F}/audit/verification`),
  };
}

async function* atTheLimit(api: string): AsyncGenerator<Figure> {
  const fleet = madeUpFleet(200_000, 10_000, 'whole');
  const day = `/v1/fleets/limit/days/${DATE}`;
  await succeed(api, { method: 'PUT', path: '/v1/fleets/limit', body: fleet });
  await planDay(api, day, fleet);
  const calls = Array.from({ length: 5 }, (_, at) => post(`${day}/requests`, { add: { [`C${at}`]: 40 } }));
  yield* stallsOf(api, '5 first-come calls among 200,000 consumers', 1_000, () => sendAll(api, calls));
}
