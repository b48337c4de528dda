import type { Client } from './support/client';
import { madeUpFleet } from '../rig/fleets';
import { newFleet, plannedDay, SMALL_FLEET } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start()));

const [P1] = SMALL_FLEET.consumers;

test('a fleet is created, read back with its defaults, and can be sent back unchanged', async () => {
  const created = await api.send('PUT', '/v1/fleets/north', SMALL_FLEET);
  const stored = { id: 'north', version: 1, nextRun: null, units: 'whole', timeZone: 'UTC', ...SMALL_FLEET };
  expect(created).toMatchObject({ status: 201, body: stored });

  const read = await api.send('GET', '/v1/fleets/north');
  expect(read.body).toEqual(stored);
  expect(read.headers.get('etag')).toBe('"1"');

  expect(await api.send('PUT', '/v1/fleets/north', read.body)).toMatchObject({ status: 200, body: stored });
  expect(await api.eventTypes('/v1/fleets/north')).toEqual(['FleetDefined']);
});

test('every change to a depot or a consumer is an event, and keeps the order of the list', async () => {
  const { F } = await newFleet(api);
  await api.put(`${F}/depots/C`, { name: 'New yard', capacity: 3 });
  await api.put(`${F}/consumers/P1`, { ...P1, depot: 'C', weight: 0.1 });
  await api.ok('DELETE', `${F}/consumers/P4`);
  const answer = await api.ok('DELETE', `${F}/depots/B`);

  expect(answer.depots).toEqual([{ id: 'A' }, { id: 'C', name: 'New yard', capacity: 3 }]);
  expect(answer.consumers).toEqual([
    { ...P1, depot: 'C', weight: 0.1 },
    ...SMALL_FLEET.consumers.slice(1, 3),
  ]);
  expect(await api.get(F)).toEqual(answer);
  expect(await api.eventTypes(F)).toEqual([
    'FleetDefined',
    'DepotSaved',
    'ConsumerSaved',
    'ConsumerRemoved',
    'DepotRemoved',
  ]);
});

test.each([
  '007',
  'Harlem/Lake',
  'Кунцево-2',
  'constructor',
  "O'Hare; --",
  '100% ?#',
  ' padded ',
  '😀'.repeat(100),
])('the id %j stays as typed, from the URL to the allocation', async (id) => {
  const { F, D } = await newFleet(api, { size: 2 });
  await api.put(`${F}/depots/${encodeURIComponent(id)}`, {});
  await api.put(`${F}/consumers/${encodeURIComponent(id)}`, { ...P1, id: undefined, depot: id });
  await api.plan(D, { totalDemand: 4, pinned: { reserve: { [id]: 2 } } });

  expect((await api.post(`${D}/requests`, { requests: { [id]: 2 } })).allocation.sent).toEqual({ [id]: 1 });
  expect(await api.all(`${D}/events?consumer=${encodeURIComponent(id)}`)).toHaveLength(3);
});

test.each([
  ['a negative size', '', { ...SMALL_FLEET, size: -1 }, 'size', -1],
  ['half a vehicle', '', { ...SMALL_FLEET, size: 1.5 }, 'size', 1.5],
  ['an unknown field', '', { ...SMALL_FLEET, colour: 'red' }, 'colour', 'red'],
  ['an unknown time zone', '', { ...SMALL_FLEET, timeZone: 'Mars/Base' }, 'timeZone', 'Mars/Base'],
  ['a repeated id', '', { ...SMALL_FLEET, consumers: [P1, P1] }, 'consumers[1].id', 'P1'],
  ['a NUL', '', { ...SMALL_FLEET, name: 'a\0b' }, 'name', 'a\0b'],
  [
    'a pin on nobody',
    '',
    { ...SMALL_FLEET, morning: { at: '05:30', pinned: { direct: { X: 1 } } } },
    'morning.pinned.direct.X',
    1,
  ],
  [
    'half a vehicle each morning',
    '',
    { ...SMALL_FLEET, morning: { at: '05:30', fleetSize: 0.5 } },
    'morning.fleetSize',
    0.5,
  ],
  ['an unknown depot', '/consumers/P1', { ...P1, depot: 'Z' }, 'depot', 'Z'],
  ['a late vehicle that serves more', '/consumers/P1', { ...P1, reserveRate: 9 }, 'reserveRate', 9],
  ['another id than the URL has', '/consumers/P9', P1, 'id', 'P1'],
  ['a preview where there is none', '?dryRun=true', { ...SMALL_FLEET, size: 1 }, 'dryRun', 'true'],
])(
  '%s gets 422 with the field, the value and a remedy, and writes nothing',
  async (_, path, body, field, value) => {
    const { F } = await newFleet(api);
    const answer = await api.send('PUT', F + path, body);

    expect(answer.status).toBe(422);
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
    expect(answer.body.errors).toEqual([
      { field, value, message: expect.any(String), remedy: expect.stringMatching(/\w/) },
    ]);
    expect(await api.eventTypes(F)).toEqual(['FleetDefined']);
  },
);

test('a refused fleet is not half created', async () => {
  const morning = { at: '05:30', ranges: { X: { max: 1 } } };
  expect((await api.send('PUT', '/v1/fleets/never', { ...SMALL_FLEET, morning })).status).toBe(422);
  expect((await api.send('GET', '/v1/fleets/never/events')).status).toBe(404);
});

test.each([
  ['PUT', '/v1/fleets/broken', '{"size": ', 400],
  ['PUT', '/v1/fleets/Not%20A%20Slug', '{"size": 1}', 422],
  ['GET', '/v1/fleets/%zz', undefined, 400],
  ['GET', '/v1/fleets/missing', undefined, 404],
  ['GET', '/v1/fleets/missing/days/2026-03-02', undefined, 404],
  ['GET', '/v1/fleets/north/days/2026-02-30', undefined, 422],
  ['DELETE', '/v1/fleets/north/depots/A', undefined, 409],
  ['DELETE', '/v1/fleets/north/consumers/nobody', undefined, 404],
  ['GET', '/v1/runs/not-an-id', undefined, 404],
  ['GET', '/v1/nothing', undefined, 404],
])('%s %s is answered with a problem document', async (method, path, body, status) => {
  const answer = await api.send(method, path, body);
  expect(answer).toMatchObject({
    status,
    body: { status, title: expect.any(String), remedy: expect.any(String) },
  });
});

test('a stale If-Match gets 412', async () => {
  const { F, D } = await plannedDay(api);
  const change = (size: number, etag: string) =>
    api.send('PUT', F, { ...SMALL_FLEET, size }, { 'if-match': etag });
  expect((await change(13, '"1"')).status).toBe(200);
  expect((await change(14, '"1"')).status).toBe(412);

  const etag = (await api.send('GET', D)).headers.get('etag');
  const request = () => api.send('POST', `${D}/requests`, { requests: { P1: 1 } }, { 'if-match': etag });
  expect([(await request()).status, (await request()).status]).toEqual([200, 412]);
});

test('an idempotency key makes many sendings one command, even when they race', async () => {
  const { D } = await plannedDay(api);
  const send = (P1: number) =>
    api.send('POST', `${D}/requests`, { requests: { P1 } }, { 'idempotency-key': 'once' });
  const answers = await Promise.all([send(10), send(10), send(10)]);
  await api.post(`${D}/requests`, { requests: { P2: 1 } });

  for (const answer of [...answers, await send(10)]) {
    expect(answer).toMatchObject({ status: 200, body: answers[0].body });
  }
  expect(await send(11)).toMatchObject({ status: 422, body: { errors: [{ field: 'Idempotency-Key' }] } });
  expect((await api.eventTypes(D)).filter((type) => type === 'RequestsReceived')).toHaveLength(2);
});

test('the list of fleets is paged', async () => {
  const ids = (await api.all('/v1/fleets?limit=4')).map(({ id }) => id);
  expect(ids).toEqual((await site.sql('SELECT id FROM fleets ORDER BY id')).map(({ id }) => id));
  expect(ids.length).toBeGreaterThan(4);
});

test('a fleet of 25,000 consumers is stored, planned and allocated', async () => {
  const fleet = madeUpFleet(25_000, 50, 'whole');
  const { F, D } = await newFleet(api, fleet);
  expect((await api.get(F)).consumers).toEqual(fleet.consumers);

  const { status, plan } = await api.plan(D, { totalDemand: 3_000 });
  expect(status).toBe('succeeded');
  expect(Object.values({ ...plan.direct, ...plan.reserve }).reduce((a: number, b: number) => a + b)).toBe(
    fleet.size,
  );

  const { allocation } = await api.post(`${D}/requests`, { requests: plan.witness });
  expect(allocation.withinGuarantee).toBe(true);
  expect(allocation.shortfall).toBeLessThanOrEqual(plan.worstCase * (1 + 1e-9));
});
