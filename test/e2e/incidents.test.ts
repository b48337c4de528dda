import pg from 'pg';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { playRealDay } from './support/real-day';
import { useSite } from './support/site';

const site = useSite();
let node: Node;
let api: Client;
beforeAll(async () => ({ api } = node = await site.start({ now: '2026-03-02T09:00:00Z' })));
afterAll(() => expect(node.output.stderr).not.toContain('A request failed'));

const reason = 'Told to.';
const P5 = { depot: 'C', weight: 1, directRate: 2, reserveRate: 2 };
const statusOf = async (path: string, body?: unknown, method = 'POST') =>
  (await api.send(method, path, body)).status;
const rowsOf = async (path: string) => (await api.get(path)).replace('\ufeff', '').trim().split(/\r?\n/);
const historyOf = async (F: string) =>
  (await rowsOf(`${F}/history`)).slice(1).filter((row) => !row.endsWith(',0'));
const explained = async (D: string, id: string) =>
  (await api.get(`${D}/explanation`)).consumers.find((one) => one.id === id);

async function planned(settings = {}) {
  const paths = await newFleet(api, { ...SMALL_FLEET, ...settings });
  await api.post(`${paths.D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
  return paths;
}

describe('incidents', () => {
  test('an override stands until it is lifted, and the explanation and the sheet say so', async () => {
    const { D } = await planned({ demandUnit: 'pallets' });
    await api.post(`${D}/requests`, { requests: { P1: 12 } });
    await api.post(`${D}/override`, { sent: { P1: 0 }, reason });
    expect((await api.post(`${D}/requests`, { requests: { P4: 5 } })).allocation.sent).toMatchObject({
      P1: 0,
      P4: 1,
    });
    expect(await explained(D, 'P1')).toMatchObject({
      reason: 'overridden',
      sentence: expect.stringContaining('short by 4 pallets'),
    });
    expect(await rowsOf(`${D}/sheet`)).toContain('P1,,A,5,2,12,0,4,pallets,set by hand');

    await api.ok('DELETE', `${D}/override/P1?reason=Gate%20open`);
    expect((await api.post(`${D}/allocation`)).allocation.sent.P1).toBe(2);
    expect(await statusOf(`${D}/override/P1`, undefined, 'DELETE')).toBe(409);
  });

  test('waiting requests show as unmet on the sheet', async () => {
    const { D } = await planned();
    await api.post(`${D}/requests`, { requests: { P3: 500 }, allocate: false });
    expect(await rowsOf(`${D}/sheet`)).toContain('P3,,A,5,0,500,0,500');
  });

  test.each(['JSON', 'a table'])(
    'a new consumer at a new depot calls by %s, and is served by a loan',
    async (form) => {
      const { F, D } = await planned();
      const call = form === 'JSON' ? { requests: { P5: 4 } } : 'consumer,request\nP5,4';
      expect(await statusOf(`${D}/requests`, call)).toBe(422);
      await api.put(`${F}/depots/C`, {});
      await api.put(`${F}/consumers/P5`, P5);
      expect(await api.post(`${D}/requests`, call)).toMatchObject({
        allocation: { unmet: { P5: 4 }, withinGuarantee: false },
      });
      await api.post(`${D}/loans`, { from: 'A', to: 'C', vehicles: 2, reason });
      expect((await api.post(`${D}/allocation`)).allocation).toMatchObject({ sent: { P5: 2 }, shortfall: 0 });
      expect((await api.get(`${D}/explanation`)).depots[2].sentence).toContain('borrowed 2 and sent 2');
      await api.post(`${D}/close`);
      expect(await historyOf(F)).toEqual(['2026-03-02,P5,4']);
    },
  );

  test('a new plan counts the vehicles that were added and lost, and an older draft is stale', async () => {
    const { D } = await planned();
    const draft = await api.plan(D, { totalDemand: 30, fix: false });
    await api.post(`${D}/additions`, { depot: 'A', vehicles: 3, reason });
    expect(await statusOf(`${D}/plan`, { run: draft.id })).toBe(409);
    await api.post(`${D}/breakdowns`, { consumer: 'P1', reason });
    expect(await api.plan(D, { totalDemand: 30 })).toMatchObject({ fixed: true, plan: { fleetSize: 14 } });
  });

  test('a closed consumer is sent nothing, even where the morning pins it', async () => {
    const consumers = SMALL_FLEET.consumers.with(0, {
      ...SMALL_FLEET.consumers[0],
      closed: { dates: ['2026-03-02'] },
    });
    const { F, D } = await newFleet(api, { ...SMALL_FLEET, consumers });
    const run = await api.plan(D, { totalDemand: 30, pinned: { direct: { P1: 3 } } });
    expect(run).toMatchObject({ fixed: true, plan: { direct: { P1: 0 } } });
    expect((await explained(D, 'P1')).reason).toBe('closed');
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
  });

  test.each([
    ['breakdowns', { reason }],
    ['breakdowns', { depot: 'A', consumer: 'P1', reason }],
    ['additions', { depot: 'A' }],
    ['loans', { from: 'A', to: 'B', vehicles: -1, reason }],
    ['rebalance', {}],
    ['requests', { allocate: true }],
    ['corrections', { requests: { P9: 1 }, reason }],
  ])('%s with %j gets 422, and changes nothing', async (route, body) => {
    const { D } = await planned();
    expect(await statusOf(`${D}/${route}`, body)).toBe(422);
    expect((await api.get(D)).version).toBe(1);
  });
});

describe('mistakes', () => {
  test('a figure with a nought too many is corrected, and one command moves the vehicles', async () => {
    const { D } = await planned();
    await api.post(`${D}/requests`, { requests: { P1: 120, P2: 7 } });
    await api.post(`${D}/requests`, { requests: { P1: 12 } });
    expect(await explained(D, 'P1')).toMatchObject({
      surplus: 3,
      sentence: expect.stringContaining('no longer needs 3'),
    });
    const answer = await api.send('POST', `${D}/rebalance`, { reason }, { prefer: 'return=minimal' });
    expect(answer.headers.get('preference-applied')).toBe('return=minimal');
    expect(answer.body).toMatchObject({ status: 'allocated', version: 6, requests: {} });
    expect(answer.body.moves).toEqual([
      { consumer: 'P1', depot: 'A', vehicles: -3 },
      { consumer: 'P2', depot: 'A', vehicles: 2 },
    ]);
    expect(answer.body.allocation).toEqual({
      sent: { P1: 2, P2: 2 },
      unmet: { P2: 0 },
      unusedReserve: { A: 1 },
      surplus: { P1: 0 },
      shortfall: 0,
      withinGuarantee: true,
    });
  });

  test('dispatchers on two nodes lose no addition, and only one wins on the same expected figure', async () => {
    const { D } = await planned();
    const nodes = [api, (await site.start({ role: 'api' })).api];
    const both = (count: number, body: object) =>
      Promise.all(
        Array.from({ length: count }, (_, at) => nodes[at % 2].send('POST', `${D}/requests`, body)),
      );
    await both(10, { add: { P3: 3 } });
    const answers = await both(4, { add: { P3: 1 }, expected: { P3: 30 } });
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    expect((await api.get(D)).requests).toEqual({ P3: 31 });
  });

  test('a preview and a repeated command leave nothing behind for the next', async () => {
    const { D } = await planned();
    const addOne = (query = '', headers = {}) =>
      api.ok('POST', `${D}/requests${query}`, { add: { P3: 1 } }, headers);
    await addOne('', { 'idempotency-key': D });
    await addOne('', { 'idempotency-key': D });
    await addOne('?dryRun=true');
    expect((await addOne()).requests).toEqual({ P3: 2 });
  });

  test('a closed day is corrected in the history too, and can be reopened', async () => {
    const { F, D } = await planned();
    await api.post(`${D}/requests`, { requests: { P1: 1010 } });
    const closed = await api.post(`${D}/close`);
    await node.setClock('2026-03-02T10:00:00Z');
    const corrected = await api.post(`${D}/corrections`, { requests: { P1: 10 }, reason });
    expect(corrected).toMatchObject({
      status: 'closed',
      allocation: { sent: closed.allocation.sent, shortfall: 0 },
    });
    expect(await historyOf(F)).toEqual(['2026-03-02,P1,10']);
    expect(await api.get(`${D}?asOf=2026-03-02T09:30:00Z`)).toEqual(closed);

    expect(await api.post(`${D}/reopen`, { reason })).toMatchObject({ status: 'allocated' });
    expect(await historyOf(F)).toEqual([]);
  });
});

describe('history', () => {
  test('is learned only from days that are over, and a night shift ends at 06:00', async () => {
    const { F, D } = await planned({ dayStartsAt: '06:00' });
    await api.post(`${F}/history`, 'date,P1,P2\n2026-03-01,20,10');
    const tomorrow = async () =>
      (await api.plan(`${F}/days/2026-03-03`, { fix: false, ranges: 'history' })).plan;
    const before = await tomorrow();
    await api.post(`${D}/requests`, { requests: { P3: 1 } });
    await node.setClock('2026-03-03T05:59:00Z');
    expect(await tomorrow()).toEqual(before);
    expect((await api.all('/v1/fleets')).find(({ id }) => F.endsWith(`/${id}`)).today.date).toBe(
      '2026-03-02',
    );
    await node.setClock('2026-03-03T06:00:00Z');
    expect((await tomorrow()).history).toMatchObject({ to: '2026-03-02', days: 2 });
  });

  test('is not learned from an export that ends today', async () => {
    const { F } = await newFleet(api);
    await api.post(`${F}/history`, 'date,P1,P2,P3,P4\n2026-03-02,20,0,0,0\n2026-03-03,1,0,0,0');
    expect((await api.plan(`${F}/days/2026-03-04`)).plan).toMatchObject({
      totalDemand: 20,
      history: { days: 1 },
    });
  });

  test('is not hidden by empty requests, which leave the plan open', async () => {
    const { F, D } = await planned();
    await api.post(`${F}/history`, 'date,P1\n2026-03-02,20');
    expect(await api.post(`${D}/requests`, { requests: {} })).toMatchObject({
      status: 'planned',
      version: 1,
    });
    expect(await historyOf(F)).toEqual(['2026-03-02,P1,20']);
    expect(await api.plan(D, { totalDemand: 20 })).toMatchObject({ fixed: true });
  });

  test('follows a rename and a merge, and every code still finds its consumer', async () => {
    const { F, D } = await planned();
    await api.post(`${F}/history`, 'date,P1,P2\n2026-03-01,0.1,0.2');
    await api.post(`${D}/requests`, { requests: { P1: 1, P2: 2 } });
    await api.post(`${F}/consumers/P1/rename`, { to: 'Q', reason });
    expect((await api.post(`${D}/requests`, { add: { Q: 3 } })).requests).toEqual({ P1: 4, P2: 2 });
    expect((await api.post(`${D}/requests`, 'consumer,request\nQ,5')).requests).toEqual({ P1: 5, P2: 2 });
    await api.post(`${F}/consumers/Q/rename`, { to: 'P2', reason });
    await api.post(`${F}/history`, 'date,consumer,demand\n2026-02-28,P1,9');
    // The old code is free again, and its new holder has no past.
    await api.put(`${F}/consumers/Q`, { ...P5, depot: 'A' });
    expect(await historyOf(F)).toEqual(['2026-02-28,P2,9', '2026-03-01,P2,0.3', '2026-03-02,P2,7']);

    const next = `${F}/days/2026-03-03`;
    await api.plan(next, { totalDemand: 30 });
    expect((await api.post(`${next}/requests`, { requests: { P1: 1, P2: 2, Q: 4 } })).requests).toEqual({
      P2: 3,
      Q: 4,
    });
  });

  test('leaves out dates, imported or dispatched, until they are restored or imported afresh', async () => {
    const { F, D } = await planned();
    await api.post(`${F}/history`, 'date,P1,P2\n2026-02-28,1,\n2026-03-01,2,3');
    await api.post(`${D}/requests`, { requests: { P1: 4 } });
    const [from, to] = ['2026-03-01', '2026-03-09'];
    expect(await api.ok('DELETE', `${F}/history?from=${from}&to=${to}`)).toEqual({
      days: 2,
      history: { days: 1, from: '2026-02-28', to: '2026-02-28', excluded: [{ from, to: '2026-03-02' }] },
    });
    expect((await api.post(`${D}/corrections`, { requests: { P1: 5 }, reason })).requests).toEqual({ P1: 5 });
    await api.post(`${F}/history`, 'date,P1\n2026-03-01,2');
    expect(await historyOf(F)).toEqual(['2026-02-28,P1,1', '2026-03-01,P1,2']);
    await api.post(`${F}/history/restore`, { from, to, reason });
    expect(await historyOf(F)).toContain('2026-03-02,P1,5');
    for (const query of ['', `?from=${to}&to=${from}`])
      expect(await statusOf(`${F}/history${query}`, undefined, 'DELETE')).toBe(422);
  });
});

test("nothing reads the history while it has the fleet's turn, and a mistyped pin does not read it at all", async () => {
  const { F, D } = await planned();
  await api.post(`${F}/history`, 'date,P1\n2026-02-01,2\n2026-02-02,3');
  const blocker = new pg.Client(site.databaseUrl);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK TABLE imported_days');
  const other = `${F}/days/2026-03-09`;
  const reading = [
    statusOf(`${other}/runs`, { fix: false }),
    statusOf(`${F}/backtests`, { from: '2026-02-02', to: '2026-02-02' }),
  ];
  const blocked =
    'SELECT FROM pg_locks JOIN pg_database ON oid = database WHERE NOT granted AND datname = current_database()';
  await eventually(async () => (await site.sql(blocked)).length === reading.length);

  expect(await statusOf(`${other}/runs`, { pinned: { direct: { P9: 1 } } })).toBe(422);
  expect(await statusOf(`${D}/requests`, { requests: { P1: 1 } })).toBe(200);
  await blocker.end();
  expect(await Promise.all(reading)).toEqual([202, 202]);
});

test('an archived fleet is read-only, unlisted and has no mornings, until it is brought back', async () => {
  const { id, F, D } = await planned({ morning: { at: '23:00', totalDemand: 30 } });
  const isListed = async (query: string) =>
    (await api.all(`/v1/fleets${query}`)).some((fleet) => fleet.id === id);
  expect(await api.post(`${F}/archive`, { reason })).toMatchObject({ archived: true, nextRun: null });
  expect([await isListed(''), await isListed('?archived=true')]).toEqual([false, true]);
  const refused = [
    await statusOf(`${D}/requests`, { requests: { P1: 1 } }),
    await statusOf(`${D}/runs`, { totalDemand: 1, fix: false }),
    await statusOf(`${F}/history`, 'date,P1\n2026-03-01,2'),
    await statusOf(F, SMALL_FLEET, 'PUT'),
    await statusOf(`${F}/archive`, { reason }),
  ];
  expect(refused).toEqual([409, 409, 409, 409, 409]);
  expect((await api.get(D)).status).toBe('planned');

  expect(await api.post(`${F}/unarchive`, { reason })).not.toHaveProperty('archived');
  expect([await isListed(''), await statusOf(`${D}/requests`, { requests: { P1: 1 } })]).toEqual([true, 200]);
});

test('every log verifies, and rebuilds to the same read models', async () => {
  await playRealDay(api, 'real');
  await playRealDay(api, 'ahead', { sending: 'look-ahead', units: 'divisible' });
  for (const { id } of await api.all('/v1/fleets'))
    expect([id, await api.get(`/v1/fleets/${id}/audit/verification`)]).toMatchObject([
      id,
      { firstBad: null },
    ]);
  const tables = ['fleets', 'depots', 'consumers', 'days', 'imported_days'];
  const contents = () => Promise.all(tables.map((table) => site.sql(`SELECT * FROM ${table} ORDER BY 1, 2`)));
  const before = await contents();
  expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
  expect(await contents()).toEqual(before);
});
