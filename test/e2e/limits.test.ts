import { request } from 'node:http';
import { LIMITS, SERVER_LIMITS } from '#documents/limits.js';
import type { Client } from './support/client';
import { madeUpFleet } from '../rig/fleets';
import { newFleet, plannedDay, SMALL_FLEET } from './support/fleets';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
const many = (count: number, item: (index: number) => string, between = ',') =>
  Array.from({ length: count }, (_, index) => item(index)).join(between);
const metric = async (api: Client, name: string) =>
  Number((await api.get('/metrics')).split(`\n${name} `)[1].split('\n')[0]);

describe('with a heap of 400 MB', () => {
  let node: Node;
  let api: Client;
  let F: string;
  let D: string;
  beforeAll(async () => {
    ({ api } = node = await site.start({ env: { NODE_OPTIONS: '--max-old-space-size=400' } }));
    ({ F, D } = await plannedDay(api));
  });
  afterAll(() => node.stop());

  const { consumers: longest, jsonBytes, jsonValues } = SERVER_LIMITS;
  const fleetOf = (consumers: string) => `{"size":1,"consumers":[${consumers}]}`;
  const consumer = (id: string, weight: number) =>
    JSON.stringify({ id, depot: 'X', weight, directRate: weight, reserveRate: weight });
  const bigDocuments: [string, () => string | Buffer, number, string][] = [
    ['too many bytes', () => Buffer.alloc(LIMITS.tableBytes + 1, ' '), 413, 'larger than 50 MB'],
    ['too many bytes of JSON', () => Buffer.alloc(jsonBytes + 1, ' '), 413, '32 MB of JSON'],
    ['millions of empty items', () => fleetOf(`${'{},'.repeat(1e7)}{}`), 413, '200,000 items'],
    ['the same in UTF-16', () => Buffer.from(`\uFEFF["∀",${'{},'.repeat(5e6)}{}]`, 'utf16le'), 413, 'items'],
    [
      'millions of small lists',
      () => `[${many(1e5, () => `[${'[],'.repeat(99)}0]`)}]`,
      413,
      '2,000,000 values',
    ],
    ['millions of levels', () => '['.repeat(3e7), 413, '2,000,000 values'],
    [
      'as many levels as values allow',
      () => '['.repeat(jsonValues) + ']'.repeat(jsonValues),
      422,
      'Nested too',
    ],
    ['a million missing fields', () => fleetOf(many(longest, () => '{}')), 422, 'consumers[0].id: Missing'],
    ['a million bad values', () => fleetOf(many(longest, () => consumer('', -1))), 422, 'and many more'],
    ['one id throughout', () => fleetOf(many(longest, () => consumer('P', 1))), 422, 'used twice'],
    ['only unknown fields', () => `{${many(longest, (key) => `"${key}x":0`)}}`, 422, 'Unknown field'],
    ['a vast name of a field', () => `{"size":1,"${'x'.repeat(3e7)}":0}`, 422, 'Unknown field'],
    ['a vast figure', () => '{"size":1e999}', 422, 'size ("Infinity")'],
  ];

  test.each(bigDocuments)('a fleet with %s gets a short refusal', async (_, body, status, detail) => {
    const answer = await api.send('PUT', F, body());
    expect(answer.body).toMatchObject({ status, detail: expect.stringContaining(detail) });
    expect(answer.bytes.length).toBeLessThan(50_000);
  });

  test.each([
    ['bad figures', '"x"', 'Wrong kind of value'],
    ['unknown consumers', '1', 'no such consumer'],
  ])('requests with only %s get a short refusal', async (_, figure, detail) => {
    const body = `{"requests":{${many(longest, (id) => `"c${id}":${figure}`)}}}`;
    const answer = await api.send('POST', `${D}/requests`, body);
    expect(answer.body).toMatchObject({ status: 422, detail: expect.stringContaining(detail) });
    expect(answer.bytes.length).toBeLessThan(50_000);
  });

  test('a body of no stated length is refused once it passes the limit', async () => {
    const body = ReadableStream.from(Array(60).fill(Buffer.alloc(1e6, ' ')));
    const headers = { authorization: `Bearer ${api.key}` };
    expect((await fetch(api.url + F, { method: 'PUT', headers, body, duplex: 'half' })).status).toBe(413);
  });

  test('a sender that hangs up gives back its room, whether it was being read or still waiting', async () => {
    const headers = { authorization: `Bearer ${api.key}`, 'content-length': LIMITS.tableBytes };
    const senders = [1, 2].map(() =>
      request(api.url + F, { method: 'PUT', headers }).on('error', () => undefined),
    );
    await Promise.all(
      senders.map((sender) => new Promise((sent) => sender.write(Buffer.alloc(150_000), sent))),
    );
    await api.get('/v1/me');
    for (const sender of senders.reverse()) sender.destroy();
    expect((await api.send('PUT', F, Buffer.alloc(LIMITS.tableBytes, ' '))).status).toBe(413);
  });

  test('large bodies that come together take turns', async () => {
    const body = JSON.stringify({ ...SMALL_FLEET, name: 'x'.repeat(3e7) });
    const answers = await Promise.all(Array.from({ length: 8 }, () => api.send('PUT', F, body)));
    expect(answers.map(({ status }) => status)).toEqual(Array(8).fill(422));
  });

  test('tables past a limit are refused', async () => {
    const refusal = async (method: string, path: string, table: string) =>
      (await api.send(method, path, table)).body.detail;
    const rows = many(longest + 1, (id) => `C${id},A,2,1`, '\n');
    expect(await refusal('PUT', `${F}/consumers`, `id,depot,directRate,reserveRate\n${rows}`)).toContain(
      'More than 200,000 consumers',
    );

    const wide = await newFleet(api, madeUpFleet(1_000, 1, 'whole'));
    const dateOf = (day: number) => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);
    const days = many(1_101, (day) => dateOf(day) + ',1'.repeat(1_000), '\n');
    expect(
      await refusal('POST', `${wide.F}/history`, `date,${many(1_000, (id) => `C${id}`)}\n${days}`),
    ).toContain('More than 1,100,000 figures');
  });

  test('nothing that was refused was kept, and a fleet of 100,000 consumers has a whole day', async () => {
    expect(await api.eventTypes(F)).toEqual(['FleetDefined', 'PlanFixed']);
    const large = await newFleet(api, madeUpFleet(100_000, 100, 'whole'));
    expect(await api.plan(large.D, { totalDemand: 1e6 })).toMatchObject({
      fixed: true,
    });
    expect(await api.post(`${large.D}/requests`, 'C7,900')).toMatchObject({ status: 'allocated' });
  });
});

describe('with tight settings', () => {
  let api: Client;
  const newClient = async () => api.as((await api.post('/v1/keys', { name: 'x', role: 'dispatcher' })).key);
  beforeAll(async () => {
    const env = { HOLDBACK_OPEN_STREAMS: '4', HOLDBACK_TRUST_PROXY: '127.0.0.1' };
    ({ api } = await site.start({ role: 'api', env }));
  });

  test('streams and waits are limited for each key and for the node, and a closed one makes room', async () => {
    const { F, D } = await newFleet(api);
    const [second, third] = [await newClient(), await newClient()];
    const follow = (client: Client) => client.open('GET', `${F}/events/stream`);
    const streams = [await follow(api), await follow(api)];
    const refused = await api.send('POST', `${D}/runs`, { totalDemand: 1 }, { prefer: 'wait=5' });
    expect(refused.body).toMatchObject({
      status: 429,
      detail: expect.stringContaining('This key already has 2'),
    });
    expect(await api.all(`${D}/runs`)).toEqual([]);

    streams.push(await follow(second), await follow(second));
    expect((await third.send('GET', `${F}/audit/export`)).body.detail).toContain('This node already has 4');
    expect(await metric(api, 'holdback_streams_open')).toBe(4);
    await Promise.all(streams.map(({ body }) => body.cancel()));
    await eventually(async () => (await metric(api, 'holdback_streams_open')) === 0);
    expect((await third.send('GET', `${F}/audit/export`)).status).toBe(200);
  });

  test('an address with many failed sign-ins is refused, but for its valid keys, even new ones', async () => {
    const from = (address: string, client: Client) =>
      client.send('GET', '/v1/me', undefined, { 'x-forwarded-for': address });
    const wrong = api.as('wrong');
    for (let tries = 0; tries < SERVER_LIMITS.failedSignInsPerMinute; tries++)
      expect((await from('192.0.2.1', wrong)).status).toBe(401);

    const refused = await from('192.0.2.1', wrong);
    expect(refused.status).toBe(429);
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(1);
    expect((await from('192.0.2.2', wrong)).status).toBe(401);
    expect((await from('192.0.2.1', api)).status).toBe(200);

    const fresh = await newClient();
    const { id } = (await from('192.0.2.1', fresh)).body;
    await api.ok('DELETE', `/v1/keys/${id}`);
    expect((await from('192.0.2.1', fresh)).status).toBe(429);
  });

  test('a fleet has at most 100 unfinished runs, and the metrics count them', async () => {
    const { D } = await newFleet(api);
    for (let runs = 0; runs < 100; runs++) await api.post(`${D}/runs`, { totalDemand: runs });
    expect((await api.send('POST', `${D}/runs`, { totalDemand: 1 })).status).toBe(429);

    const runs = 'method="POST",route="/v1/fleets/:fleet/days/:date/runs"';
    expect(await metric(api, `holdback_http_request_duration_seconds_count{${runs},status="202"}`)).toBe(100);
    expect(await metric(api, 'holdback_runs_queued')).toBe(100);
    for (const { id } of await api.all(`${D}/runs`)) await api.post(`/v1/runs/${id}/cancel`);
    expect(await metric(api, 'holdback_runs_queued')).toBe(0);
  });

  test('a key that sends too fast is refused, others are not, and an unknown proxy is not believed', async () => {
    const node = await site.start({ role: 'api', env: { HOLDBACK_REQUESTS_PER_SECOND: '3' } });
    const other = node.api.as((await newClient()).key);
    const burst = async (send: (index: number) => ReturnType<Client['send']>) =>
      (await Promise.all(Array.from({ length: 60 }, (_, index) => send(index)))).find(
        ({ status }) => status === 429,
      )?.body.detail;

    expect(await burst(() => node.api.send('GET', '/v1/me'))).toContain('This key has sent more than 3');
    expect((await other.send('GET', '/v1/me')).status).toBe(200);
    const forwarded = (index: number) => ({ 'x-forwarded-for': `192.0.2.${index}` });
    expect(await burst((index) => other.send('GET', '/health/live', undefined, forwarded(index)))).toContain(
      'This address',
    );
    await eventually(async () => (await node.api.send('GET', '/v1/me')).status === 200);
  });

  test.each([
    [{ HOLDBACK_SOLVER_MEMORY_MB: '32' }, 60, 'The solver needed more than 32 MB.'],
    [{ HOLDBACK_SOLVER_OVERRUN_SECONDS: '0.05' }, 0.001, 'still busy 0.05 seconds after its time limit'],
  ])(
    'with %j a large solve fails with its reason, and the worker goes on',
    async (env, timeLimitSeconds, error) => {
      const worker = await site.start({ role: 'worker', env });
      const { D } = await newFleet(api, madeUpFleet(50_000, 50, 'whole'));
      const run = await api.plan(D, { totalDemand: 5e5, timeLimitSeconds });
      expect(run).toMatchObject({ status: 'failed', error: expect.stringContaining(error) });
      expect(await api.plan((await newFleet(api)).D, { totalDemand: 30, method: 'classic' })).toMatchObject({
        fixed: true,
      });
      expect(await metric(worker.api, 'holdback_run_duration_seconds_count{status="failed"}')).toBe(1);
      await worker.release();
    },
  );
});
