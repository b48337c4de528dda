import { Receiver } from '../support/receiver';
import type { Client } from './support/client';
import { DATE, newFleet } from './support/fleets';
import type { Node } from './support/node';
import { insertSession } from './support/provider';
import { useSite } from './support/site';

const ANYONE = ['no key', 'auditor', 'dispatcher', 'admin'];
const READERS = ['auditor', 'dispatcher', 'admin'];
const WRITERS = ['dispatcher', 'admin'];
const ADMINS = ['admin'];
const F = '/v1/fleets/{fleet}';
const D = `${F}/days/{date}`;

/** Who may call each route. A key for another fleet is refused wherever the route names a fleet, run or backtest. */
const RULES = {
  'GET /health/live': ANYONE,
  'GET /health/ready': ANYONE,
  'GET /metrics': ANYONE,
  'GET /v1/me': READERS,
  'GET /v1/keys': ADMINS,
  'POST /v1/keys': ADMINS,
  'DELETE /v1/keys/{id}': ADMINS,
  'GET /v1/sessions': ADMINS,
  'DELETE /v1/sessions/{id}': ADMINS,
  'GET /v1/webhooks': ADMINS,
  'POST /v1/webhooks': ADMINS,
  'GET /v1/webhooks/{id}': ADMINS,
  'GET /v1/webhooks/{id}/deliveries': ADMINS,
  'POST /v1/webhooks/{id}/test': ADMINS,
  'POST /v1/webhooks/{id}/replay': ADMINS,
  'POST /v1/webhooks/{id}/rotate': ADMINS,
  'DELETE /v1/webhooks/{id}': ADMINS,
  'GET /v1/fleets': READERS,
  [`GET ${F}`]: READERS,
  [`PUT ${F}`]: WRITERS,
  [`PUT ${F}/depots/{id}`]: WRITERS,
  [`DELETE ${F}/depots/{id}`]: WRITERS,
  [`PUT ${F}/consumers/{id}`]: WRITERS,
  [`DELETE ${F}/consumers/{id}`]: WRITERS,
  [`GET ${F}/consumers`]: READERS,
  [`PUT ${F}/consumers`]: WRITERS,
  [`GET ${F}/history`]: READERS,
  [`GET ${F}/history/span`]: READERS,
  [`POST ${F}/history`]: WRITERS,
  [`GET ${F}/history/imports`]: READERS,
  [`DELETE ${F}/history/imports/{position}`]: WRITERS,
  [`GET ${F}/layouts`]: READERS,
  [`GET ${F}/layouts/{name}`]: READERS,
  [`PUT ${F}/layouts/{name}`]: WRITERS,
  [`DELETE ${F}/layouts/{name}`]: WRITERS,
  [`GET ${F}/backtests`]: READERS,
  [`POST ${F}/backtests`]: WRITERS,
  [`POST ${F}/sizing`]: WRITERS,
  [`GET ${F}/report`]: READERS,
  'POST /v1/history/preview': WRITERS,
  [`GET ${F}/events/sheet`]: READERS,
  [`GET ${D}/sheet`]: READERS,
  [`GET ${F}/days`]: READERS,
  [`GET ${F}/events`]: READERS,
  [`GET ${F}/events/stream`]: READERS,
  [`GET ${F}/audit/export`]: READERS,
  [`GET ${F}/audit/checkpoint`]: READERS,
  [`GET ${F}/audit/verification`]: READERS,
  [`GET ${D}`]: READERS,
  [`GET ${D}/events`]: READERS,
  [`GET ${D}/explanation`]: READERS,
  [`GET ${D}/runs`]: READERS,
  [`POST ${D}/runs`]: WRITERS,
  [`PUT ${D}/forecast`]: WRITERS,
  [`POST ${D}/plan`]: WRITERS,
  [`POST ${D}/requests`]: WRITERS,
  [`POST ${D}/allocation`]: WRITERS,
  [`POST ${D}/override`]: WRITERS,
  [`POST ${D}/recalls`]: WRITERS,
  [`POST ${D}/breakdowns`]: WRITERS,
  [`GET ${D}/advice`]: READERS,
  [`POST ${D}/bookings`]: WRITERS,
  [`POST ${D}/settlements`]: WRITERS,
  [`POST ${D}/returns`]: WRITERS,
  [`POST ${D}/swaps`]: WRITERS,
  [`DELETE ${D}/settlements/{position}`]: WRITERS,
  [`DELETE ${D}/returns/{position}`]: WRITERS,
  [`DELETE ${D}/additions/{position}`]: WRITERS,
  [`DELETE ${D}/breakdowns/{position}`]: WRITERS,
  [`GET ${F}/bookings`]: READERS,
  [`GET ${F}/bookings/sheet`]: READERS,
  [`POST ${F}/bookings`]: WRITERS,
  [`GET ${F}/vehicles`]: READERS,
  [`PUT ${F}/vehicles`]: WRITERS,
  [`GET ${D}/vehicles`]: READERS,
  [`GET ${D}/timeline`]: READERS,
  [`GET ${F}/absences`]: READERS,
  [`POST ${F}/absences`]: WRITERS,
  [`DELETE ${F}/absences/{id}`]: WRITERS,
  [`POST ${D}/close`]: WRITERS,
  [`POST ${D}/reopen`]: WRITERS,
  [`POST ${D}/corrections`]: WRITERS,
  [`POST ${D}/rebalance`]: WRITERS,
  [`POST ${D}/loans`]: WRITERS,
  [`POST ${D}/additions`]: WRITERS,
  [`DELETE ${D}/override/{consumer}`]: WRITERS,
  [`POST ${F}/consumers/{id}/rename`]: WRITERS,
  [`DELETE ${F}/history`]: WRITERS,
  [`POST ${F}/history/restore`]: WRITERS,
  [`POST ${F}/archive`]: WRITERS,
  [`POST ${F}/unarchive`]: WRITERS,
  'GET /v1/runs/{id}': READERS,
  'GET /v1/runs/{id}/iterations': READERS,
  'GET /v1/runs/{id}/progress': READERS,
  'POST /v1/runs/{id}/cancel': WRITERS,
  'GET /v1/backtests/{id}': READERS,
  'GET /v1/backtests/{id}/sheet': READERS,
  'POST /v1/backtests/{id}/cancel': WRITERS,
};

const site = useSite();
let node: Node;
let api: Client;
let receiver: Receiver;
let ids: Record<string, string>;
const callers: { role: string; reach: 'all' | 'own' | 'other'; client: Client }[] = [];

const newKey = (role: string, fleets?: string[]) => api.post('/v1/keys', { name: role, role, fleets });

beforeAll(async () => {
  ({ api } = node = await site.start({ env: { HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1' } }));
  receiver = await Receiver.start();
  const { id: fleet, F, D } = await newFleet(api);
  const other = (await newFleet(api)).id;
  const run = await api.plan(D, { totalDemand: 30 });
  await api.post(`${F}/history`, 'date,consumer,demand\n2026-01-01,P1,5');
  const backtest = await api.post(`${F}/backtests`, {
    from: '2026-01-01',
    to: '2026-01-01',
    methods: ['minimax'],
  });
  ids = { fleet, other, runs: run.id, backtests: backtest.id, keys: (await newKey('auditor', [fleet])).id };
  ids.sessions = await insertSession(site, [fleet]);

  callers.push(
    { role: 'no key', reach: 'all', client: api.as(null) },
    { role: 'no key', reach: 'all', client: api.as('wrong') },
  );
  for (const role of READERS) {
    for (const [reach, fleets] of [['all'], ['own', [fleet]], ['other', [other]]] as const) {
      callers.push({ role, reach, client: api.as((await newKey(role, fleets as string[])).key) });
    }
  }
});
afterAll(() => receiver.stop());

test('every route has a rule', async () => {
  const { paths } = await api.get('/openapi.json');
  const routes = Object.entries(paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.sort()).toEqual(Object.keys(RULES).sort());
});

test.each(Object.entries(RULES))('%s is for %j', async (route, roles) => {
  const [method, pattern] = route.split(' ');
  const path = () =>
    pattern
      .replace('{fleet}', ids.fleet)
      .replace('{date}', DATE)
      .replace('{name}', 'ours')
      .replace(/(\w+)\/\{id}/, (_, list) => `${list}/${ids[list] ?? 'unknown'}`);

  for (const { role, reach, client } of callers) {
    // Each caller gets a webhook of its own, since the one before may have removed it.
    if (pattern.includes('webhooks/'))
      ids.webhooks = (await api.post('/v1/webhooks', { url: receiver.url, fleets: [ids.fleet] })).id;
    const response = await client.open(method, path());
    await response.body?.cancel();
    const outOfReach = reach === 'other' && pattern.includes('{');
    const expected = roles.includes(role) && !outOfReach ? 'let in' : role === 'no key' ? 401 : 403;
    const outcome = [401, 403, 500].includes(response.status) ? response.status : 'let in';
    expect({ role, reach, outcome }).toEqual({ role, reach, outcome: expected });
  }
});

test('a key for some fleets sees no others, and cannot make a wider key', async () => {
  const { client } = callers.find(({ role, reach }) => role === 'admin' && reach === 'other');
  expect((await client.all('/v1/fleets')).map(({ id }) => id)).toEqual([ids.other]);
  expect((await client.all('/v1/keys')).map(({ fleets }) => fleets)).toEqual([
    [ids.other],
    [ids.other],
    [ids.other],
  ]);

  const make = async (fleets?: string[]) =>
    (await client.send('POST', '/v1/keys', { name: 'x', role: 'admin', fleets })).status;
  expect([await make(), await make([ids.other, ids.fleet]), await make([ids.other])]).toEqual([
    403, 403, 201,
  ]);
});

test('a key is shown once, names its events, and stops when it is revoked', async () => {
  const make = () =>
    api.ok('POST', '/v1/keys', { name: 'early shift', role: 'dispatcher' }, { 'idempotency-key': 'k' });
  const { key: secret, ...key } = await make();
  expect((await make()).key).toBe(secret);
  expect(await api.all('/v1/keys?limit=3')).toContainEqual(key);

  const { F } = await newFleet(api.as(secret));
  expect(await api.all(`${F}/events`)).toMatchObject([{ actor: 'early shift', keyId: key.id }]);
  expect((await api.ok('DELETE', `/v1/keys/${key.id}`)).revokedAt).toEqual(expect.any(String));
  expect((await api.as(secret).send('GET', F)).status).toBe(401);
});

test('no secret is stored or logged', async () => {
  await api.send('GET', `/v1/fleets/${api.key}?key=${api.key}`);
  const stored = await site.sql(
    'SELECT keys::text FROM keys UNION ALL SELECT answer::text FROM idempotency_records',
  );
  const kept = JSON.stringify([stored, node.output]);
  expect(kept).toContain('/v1/keys');
  expect(kept).not.toContain(api.key);
  expect(kept).not.toMatch(/hb_[\w-]{43}/);
});

test('a lost admin key is replaced from the command line', async () => {
  const reset = async () => api.as((await site.holdback('keys', 'reset-admin')).stdout.trim());
  const [lost, replacement] = [await reset(), await reset()];
  expect((await lost.send('GET', '/v1/me')).status).toBe(401);
  expect(await replacement.get('/v1/me')).toMatchObject({ role: 'admin', fleets: null });
});

test('the last admin key cannot be revoked', async () => {
  const own = await api.get('/v1/me');
  for (const { id } of await api.all('/v1/keys')) if (id !== own.id) await api.ok('DELETE', `/v1/keys/${id}`);
  expect((await api.send('DELETE', `/v1/keys/${own.id}`)).status).toBe(409);
});
