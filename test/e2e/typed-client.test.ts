import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { inspect } from 'node:util';
import { HoldbackClient } from '#client/client.js';
import { ADMIN_KEY, type Client } from './support/client';
import { DATE, plannedDay } from './support/fleets';
import { runNode } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
let holdback: HoldbackClient;

/** What the proxy does with each of the next requests. After these it passes answers on. */
let mishaps: ('lose the answer' | 'hang' | 'cut the answer' | { status: number; retryAfter?: number })[];
let requestsSeen: number;

const proxy = createServer((request, response) => {
  const mishap = mishaps.shift();
  requestsSeen++;
  if (typeof mishap === 'object')
    return response.writeHead(mishap.status, { 'retry-after': mishap.retryAfter ?? 0 }).end('<h1>Proxy</h1>');
  const { method, headers } = request;
  const onward = forward(api.url + request.url.slice('/dispatch'.length), { method, headers }, (answer) => {
    if (mishap === 'lose the answer') return (answer.resume(), response.destroy());
    if (mishap === 'hang') return answer.resume();
    response.writeHead(answer.statusCode, answer.headers);
    if (mishap === 'cut the answer') return (answer.resume(), response.write('{', () => response.destroy()));
    return answer.pipe(response);
  });
  return request.pipe(onward);
});

beforeAll(async () => {
  ({ api } = await site.start());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/dispatch/`;
  holdback = new HoldbackClient({ url, key: ADMIN_KEY, retryDelaysMs: [1, 1, 1] });
});
afterAll(() => proxy.close().closeAllConnections());
beforeEach(() => ([mishaps, requestsSeen] = [[], 0]));

async function newBreakdown() {
  const { id, D } = await plannedDay(api);
  const input = { fleet: id, date: DATE, body: { depot: 'A', vehicles: 1, reason: 'Flat tyre.' } };
  const eventsBefore = (await api.eventTypes(D)).length;
  return {
    report: (more = {}) =>
      holdback.call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', { ...input, ...more }),
    newEvents: async () => (await api.eventTypes(D)).length - eventsBefore,
  };
}

test('a try that hangs is given up after its timeout, and the write happens once', async () => {
  const { report, newEvents } = await newBreakdown();
  mishaps = ['hang'];
  await report({ timeoutMs: 1000 });
  expect(await newEvents()).toBe(1);
});

test('a write whose answers are lost happens once, and the next call is a new write', async () => {
  const { report, newEvents } = await newBreakdown();
  mishaps = ['lose the answer', { status: 502 }, 'cut the answer'];
  expect(await report()).toMatchObject({ date: DATE });
  expect([requestsSeen, await newEvents()]).toEqual([4, 1]);
  await report();
  expect(await newEvents()).toBe(2);
});

test("a caller's own idempotency key lasts from call to call", async () => {
  const { report, newEvents } = await newBreakdown();
  expect(await report({ idempotencyKey: 'tyre' })).toEqual(await report({ idempotencyKey: 'tyre' }));
  expect(await newEvents()).toBe(1);
});

test('a refusal comes with its problem document, and is not tried again', async () => {
  const { report } = await newBreakdown();
  await expect(report({ body: { depot: 'A', vehicles: 'two', reason: 'Typo.' } })).rejects.toMatchObject({
    status: 422,
    problem: { errors: [{ field: 'vehicles' }] },
  });
  await expect(report({ ifMatch: 99 })).rejects.toMatchObject({ status: 412 });
  expect(requestsSeen).toBe(2);
});

test('it gives up after its last try, or at once if it is asked to stay away for long', async () => {
  mishaps = [...Array(4).fill({ status: 503 }), { status: 429, retryAfter: 60 }];
  await expect(holdback.call('GET /v1/me', {})).rejects.toMatchObject({ status: 503, problem: undefined });
  await expect(holdback.call('GET /v1/me', {})).rejects.toMatchObject({ status: 429, retrySeconds: 60 });
  expect(requestsSeen).toBe(5);
});

test('an abort ends the pause between tries', async () => {
  mishaps = [{ status: 503, retryAfter: 10 }];
  const call = holdback.call('GET /v1/me', { signal: AbortSignal.timeout(300) });
  await expect(call).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('ids stay text in a path, tables go up and down, and a list runs over its pages', async () => {
  const { id: fleet, F } = await plannedDay(api);
  const consumer = { fleet, body: { depot: 'A', weight: 1, directRate: 2, reserveRate: 1 } };
  const put = (id: string) => holdback.call('PUT /v1/fleets/{fleet}/consumers/{id}', { ...consumer, id });
  expect((await put('Süd/2?#%')).consumers.at(-1).id).toBe('Süd/2?#%');
  await expect(put('..')).rejects.toThrow('cannot take ".."');

  const body = new Blob(['date,P1\n2026-02-01,917']);
  await holdback.call('POST /v1/fleets/{fleet}/history', { fleet, body });
  expect(await (await holdback.call('GET /v1/fleets/{fleet}/history', { fleet })).text()).toContain('917');

  const events = [];
  for await (const event of holdback.list('GET /v1/fleets/{fleet}/events', { fleet, query: { limit: 2 } }))
    events.push(event);
  expect(events.length).toBeGreaterThan(2);
  expect(events).toEqual(await api.all(`${F}/events`));
});

test('a client that is logged does not show its key', () => {
  expect(inspect(holdback, { depth: null })).not.toContain(ADMIN_KEY);
});

test('the example walks a day with it', async () => {
  const walk = await runNode(['examples/walk-a-day.js', api.url], { env: { HOLDBACK_KEY: ADMIN_KEY } });
  expect(walk).toMatchObject({ code: 0, stdout: expect.stringContaining('PlanFixed') });
});
