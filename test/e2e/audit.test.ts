import { eventsIn, rechained } from '../support/logs';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import type { Node } from './support/node';
import { holdback } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let node: Node;
let api: Client;
let F: string;
let log;

const reason = 'Told to.';
const positions = async (query: string) =>
  (await api.all(`${F}/events?limit=2&${query}`)).map(({ position }) => position);

beforeAll(async () => {
  ({ api } = node = await site.start({ now: '2026-03-01T12:00:00Z' }));
  const night = api.as((await api.post('/v1/keys', { name: 'night shift', role: 'dispatcher' })).key);
  ({ F } = await newFleet(api)); // 1
  const [monday, tuesday] = [`${F}/days/2026-03-02`, `${F}/days/2026-03-03`];
  await node.setClock('2026-03-02T06:00:00Z');
  await api.plan(monday, { totalDemand: 30, pinned: SMALL_SPLIT }); // 2
  await node.setClock('2026-03-02T09:00:00Z');
  await api.put(`${F}/consumers/P3`, { ...SMALL_FLEET.consumers[2], weight: 50, name: 'P2' }); // 3
  await night.post(`${monday}/requests`, { requests: { P1: 16, P3: 4 } }); // 4, 5
  await night.post(`${monday}/recalls`, { consumer: 'P1', reason }); // 6
  await api.post(`${monday}/breakdowns`, { depot: 'A', reason }); // 7
  await api.post(`${monday}/override`, { sent: { P1: 2, P3: 2 }, reason }); // 8
  await api.post(`${monday}/close`); // 9
  // A node whose clock is behind must not put the log out of order.
  await node.setClock('2026-03-02T08:00:00Z');
  await night.plan(tuesday, { totalDemand: 30, pinned: SMALL_SPLIT }); // 10
  await api.post(`${tuesday}/requests`, { requests: { P4: 30 } }); // 11, 12
  log = eventsIn(await api.get(`${F}/audit/export`));
});

test('the export is the whole chain, and each hash is of the canonical event', async () => {
  expect(log).toEqual(await api.all(`${F}/events`));
  expect(log).toEqual(rechained(log));
  expect(await api.get(`${F}/audit/checkpoint`)).toEqual({ position: 12, hash: log[11].hash });
});

test.each(['UPDATE events SET actor = actor', 'DELETE FROM events', 'TRUNCATE events'])(
  'the database refuses to %s',
  (sql) => expect(site.sql(sql)).rejects.toThrow('never changed or deleted'),
);

test.each([
  ['from=2026-03-03', [10, 11, 12]],
  ['from=2026-03-01&to=2026-03-02&type=PlanFixed,ZAllocated', [2, 5]],
  ['actor=night%20shift', [4, 5, 6, 10]],
  ['consumer=P2', [1, 2, 10]],
  ['consumer=P1&actor=admin&order=desc', [8, 2, 1]],
  ['consumer=P', []],
])('the search %s finds %j, across pages', async (query, expected) => {
  expect(await positions(query)).toEqual(expected);
});

test('a day and a fleet read as of any instant', async () => {
  const day = (asOf: string) => api.get(`${F}/days/2026-03-02?asOf=${encodeURIComponent(asOf)}`);
  expect(await day('2026-03-02T05:59:59.999Z')).toMatchObject({ status: 'unplanned', version: 0 });
  expect(await day('2026-03-02T07:00:00+01:00')).toMatchObject({ status: 'planned', requests: null });
  expect(await day('2030-01-01T00:00:00Z')).toEqual(await api.get(`${F}/days/2026-03-02`));

  expect(await api.get(`${F}?asOf=2026-03-02T08:59:00Z`)).toMatchObject({ version: 1, ...SMALL_FLEET });
  expect(await api.get(`${F}?asOf=2026-03-02T09:00:00Z`)).toMatchObject({
    version: 3,
    consumers: (await api.get(F)).consumers,
  });
  expect((await api.get(`${F}?version=1`)).consumers).toEqual(SMALL_FLEET.consumers);
  expect((await api.send('GET', `${F}?asOf=2020-01-01T00:00:00Z`)).status).toBe(404);
});

test('followers skip and repeat nothing while many write, by stream or by polling', async () => {
  const { F } = await newFleet(api);
  const last = 61;
  const byStream = async () => {
    const seen = [];
    while (seen.length < last) {
      for await (const { id, data } of api.follow(`${F}/events/stream`, {
        'last-event-id': String(seen.length),
      })) {
        expect(id).toBe(String(data.position));
        if (seen.push(data.position) % 25 === 0 || seen.length === last) break;
      }
    }
    return seen;
  };
  const byPolling = async () => {
    const seen = [];
    while (seen.length < last) {
      seen.push(
        ...(await api.get(`${F}/events?after=${seen.at(-1) ?? 0}`)).items.map(({ position }) => position),
      );
    }
    return seen;
  };
  const writes = Array.from({ length: last - 1 }, (_, index) => api.put(`${F}/depots/D${index}`, {}));
  const [streamed, polled] = await Promise.all([byStream(), byPolling(), ...writes]);

  const inOrder = Array.from({ length: last }, (_, index) => index + 1);
  expect([streamed, polled]).toEqual([inOrder, inOrder]);
});

describe('audit verify', () => {
  const verify = (events, ...flags: string[]) =>
    holdback(['audit', 'verify', '-', ...flags], {
      input: events.map((event) => JSON.stringify(event)).join('\r\n'),
    });
  const edited = (position: number, edit) => {
    const events = structuredClone(log);
    edit(events[position - 1]);
    return events;
  };
  const checkpoint = () => ['--checkpoint', `12:${log[11].hash}`];

  test('passes a true export, as the server does', async () => {
    expect(await verify(log, ...checkpoint())).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('All 12 events'),
    });
    expect(await api.get(`${F}/audit/verification`)).toEqual({
      valid: true,
      position: 12,
      hash: log[11].hash,
      firstBad: null,
    });
  });

  test.each([
    ['a changed figure', () => edited(4, ({ data }) => (data.requests.P1 = 1)), 4, 'has been changed'],
    ['a removed event', () => log.toSpliced(5, 1), 6, 'missing'],
    [
      'an event hashed anew',
      () => [...rechained(edited(3, (event) => (event.actor = 'x'))).slice(0, 3), ...log.slice(3)],
      4,
      'previousHash',
    ],
    ['a shortened log', () => log.slice(0, 9), 10, 'ends before the checkpoint'],
    ['a log rewritten whole', () => rechained(edited(3, (event) => (event.actor = 'x'))), 12, 'rewritten'],
    [
      'an allocation that does not follow',
      () => rechained(edited(5, ({ data }) => Object.assign(data.allocation.sent, { P1: 3, P3: 2 }))),
      5,
      'sent.P1 = 3',
    ],
    [
      'an override beyond the reserve',
      () => rechained(edited(8, ({ data }) => (data.sent.P3 = 3))),
      8,
      'rules forbid',
    ],
    [
      'a plan with too many vehicles',
      () => rechained(edited(2, ({ data }) => data.plan.reserve.B++)),
      2,
      'places 13',
    ],
    [
      'a guarantee that did not hold',
      () =>
        rechained(
          edited(10, ({ data }) => Object.assign(data.plan, { worstCase: 71, lowerBound: 0, witness: {} })),
        ),
      11,
      'worstCase, 71',
    ],
    [
      'an event on a closed day',
      () => rechained(edited(10, (event) => (event.date = '2026-03-02'))),
      10,
      'closed',
    ],
    ['data of the wrong form', () => rechained(edited(2, (event) => (event.data.plan = 1))), 2, 'form'],
  ])('names the first bad event in %s', async (_, tampered, position, why) => {
    const { code, stderr } = await verify(tampered(), ...checkpoint());
    expect(code).toBe(1);
    expect(stderr).toContain(`position ${position}.`);
    expect(stderr).toContain(why);
  });

  test('follows days and fleet versions that are taken up again long after', async () => {
    const { F } = await newFleet(api);
    const days = Array.from({ length: 40 }, (_, index) => `${F}/days/${2030 + index}-01-01`);
    for (const [index, day] of days.entries()) {
      await api.put(`${F}/consumers/P3`, { ...SMALL_FLEET.consumers[2], weight: 1 + index });
      await api.post(`${day}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
    }
    for (const day of days) await api.post(`${day}/requests`, { requests: { P1: 18, P3: 10 } });
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true, position: 160 });
  });
});

test('rebuild recreates every read model as it was', async () => {
  const tables = ['fleets', 'depots', 'consumers', 'days', 'imported_days'];
  const contents = () =>
    Promise.all(tables.map((table) => site.sql(`SELECT ${table}::text FROM ${table} ORDER BY 1`)));
  await api.post(`${F}/history`, 'date,consumer,demand\n2026-01-01,P1,5\n2026-01-01,P2,0.1');
  await api.post(`${F}/history`, 'date,consumer,demand\n2026-01-01,P1,6');
  await api.ok('DELETE', `${F}/consumers/P2`);
  const before = await contents();
  await site.sql(
    "DELETE FROM consumers; DELETE FROM imported_days; UPDATE days SET state = '{}'; UPDATE fleets SET size = 0",
  );

  expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
  expect(await contents()).toEqual(before);
});
