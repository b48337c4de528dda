import type { Client } from './support/client';
import { newFleet, plannedDay, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start()));

const FORMATS = ['csv', 'xlsx'];
const file = async (path: string) => (await api.send('GET', path)).bytes;
const lines = async (path: string) => (await api.get(path)).replace('\uFEFF', '').trimEnd().split('\r\n');

const CONSUMERS = 'ID;Depot;Weight;Direct rate;Reserve rate\nP1;A;5;4;2\nP2;A;13,75;3;2\n007;Süd;1;2;0,5\n';

test('a consumer table is previewed, then replaces the list and creates its depots', async () => {
  const { F } = await newFleet(api);
  const changes = {
    consumers: 3,
    added: ['007'],
    changed: ['P2'],
    removed: ['P3', 'P4'],
    addedDepots: ['Süd'],
  };
  const preview = await api.put(`${F}/consumers?dryRun=true`, CONSUMERS);
  expect(preview).toMatchObject({
    ...changes,
    dryRun: true,
    version: 1,
    reading: { delimiter: 'semicolon' },
  });
  expect(await api.get(F)).toMatchObject({ version: 1, ...SMALL_FLEET });

  expect(await api.put(`${F}/consumers`, CONSUMERS)).toMatchObject({ ...changes, dryRun: false, version: 2 });
  expect(await api.get(F)).toMatchObject({
    depots: [{ id: 'A' }, { id: 'B' }, { id: 'Süd' }],
    consumers: [{ id: 'P1' }, { weight: 13.75 }, { id: '007', depot: 'Süd', reserveRate: 0.5 }],
  });
});

test('an import with a bad cell keeps nothing, and names the cell', async () => {
  const { F } = await newFleet(api);
  const answer = await api.send(
    'POST',
    `${F}/history`,
    'date,consumer,demand\n2026-01-01,P1,5\n2026-01-01,P22,6\n',
  );
  expect(answer).toMatchObject({
    status: 422,
    body: {
      errors: [
        { field: expect.stringContaining('row 3'), value: 'P22', remedy: expect.stringContaining('P2') },
      ],
    },
  });
  expect(await api.get(`${F}/history/span`)).toEqual({ days: 0, from: null, to: null });
});

test('a later import corrects only its own figures, and a recorded day counts over an imported one', async () => {
  const { F, D } = await plannedDay(api);
  await api.post(`${D}/requests`, { requests: { P1: 9 } });
  const send = (rows: string, query = '') =>
    api.post(`${F}/history${query}`, `date,consumer,demand\n${rows}`);
  expect(await send('2026-03-01,P1,1\n2026-03-01,P2,2\n2026-03-02,P2,7')).toMatchObject({
    days: 2,
    added: 3,
    recordedDays: 1,
  });
  await send('2026-03-01,P1,8', '?dryRun=true');
  expect(await send('2026-03-01,P2,4\n2026-03-02,P2,7')).toMatchObject({
    added: 0,
    changed: 1,
    unchanged: 1,
  });
  await send('2026-03-01,P2,4');

  expect(await lines(`${F}/history`)).toEqual([
    'date,consumer,demand',
    ...['2026-03-01,P1,1', '2026-03-01,P2,4'],
    ...['2026-03-02,P1,9', '2026-03-02,P2,0', '2026-03-02,P3,0', '2026-03-02,P4,0'],
  ]);
  expect(await api.all(`${F}/events?type=HistoryImported`)).toHaveLength(2);
});

test('an order export alone makes the consumers, their depots and the history', async () => {
  const { F, D } = await newFleet(api, { size: 6 });
  const orders = [
    'Date,Customer no,Customer name,Warehouse,Qty',
    '2026-02-27 08:00,C1,Mill,North,4',
    '2026-02-27 09:00,c1,Mill,NORTH,2',
    '2026-02-28 09:00,C2,Yard,South,3',
  ].join('\n');
  const path = `${F}/history?unknownConsumers=add&duplicates=sum`;
  expect((await api.send('POST', path, orders)).body.errors).toMatchObject([
    { field: 'defaultDirectRate' },
    { field: 'defaultReserveRate' },
  ]);

  const withRates = `${path}&defaultDirectRate=4&defaultReserveRate=2`;
  const consumers = [
    { id: 'C1', name: 'Mill', depot: 'North', weight: 1, directRate: 4, reserveRate: 2 },
    { id: 'C2', name: 'Yard', depot: 'South', weight: 1, directRate: 4, reserveRate: 2 },
  ];
  const answer = {
    addedConsumers: consumers,
    addedDepots: ['North', 'South'],
    days: 2,
    reading: { warnings: [] },
  };
  expect(await api.post(`${withRates}&dryRun=true`, orders)).toMatchObject(answer);
  expect(await api.get(F)).toMatchObject({ version: 1, consumers: [], depots: [] });

  expect(await api.post(withRates, orders)).toMatchObject(answer);
  expect(await api.get(F)).toMatchObject({ consumers });
  expect(await lines(`${F}/history`)).toEqual(['date,consumer,demand', '2026-02-27,C1,6', '2026-02-28,C2,3']);
  await api.plan(D, { totalDemand: 9 });
  expect(await api.get(D)).toMatchObject({ status: 'planned' });
});

test('a table is read against the fleet: its fields, its clock, its history and its day', async () => {
  const consumers = SMALL_FLEET.consumers.map((consumer) => ({ ...consumer, name: `Shop ${consumer.id}` }));
  const { F, D } = await plannedDay(api, { ...SMALL_FLEET, consumers, timeZone: 'Australia/Sydney' });
  await api.put(`${F}/consumers`, 'id,importance\nP1,9\nP2,1\nP3,1\nP4,1');
  expect((await api.get(F)).consumers[0]).toEqual({ ...consumers[0], weight: 9 });

  const orders = [10, 11, 12].map((day) => `2026-02-${day}T21:30:00Z,P1,${day}`).join('\n');
  expect(await api.post(`${F}/history`, `timestamp,consumer,qty\n${orders}`)).toMatchObject({
    from: '2026-02-11',
  });

  const { reading } = await api.post(`${D}/requests`, 'P1,1010');
  expect(reading.warnings).toEqual([expect.stringContaining('1010 is far from')]);
  expect((await api.send('POST', `${D}/requests`, 'date,consumer,qty\n2026-03-01,P1,5')).status).toBe(422);
});

test('a history is imported again for the sake of its times, and only once', async () => {
  const { F } = await newFleet(api);
  const send = (time: string) => api.post(`${F}/history`, `date,consumer,demand\n2026-02-01${time},P1,4`);
  expect(await send('')).toMatchObject({ added: 1 });
  expect(await send(' 09:30')).toMatchObject({ changed: 1 });
  for (const time of [' 09:30', '']) expect(await send(time)).toMatchObject({ unchanged: 1 });
  expect(await api.all(`${F}/events?type=HistoryImported`)).toHaveLength(2);
});

test('the old codes of a merged consumer find it in every table', async () => {
  const { F, D } = await newFleet(api);
  await api.post(`${F}/consumers/P2/rename`, { to: 'P1', reason: 'One firm' });
  await api.post(`${F}/history`, 'date,P1,P2\n2026-02-01,4,6');
  expect(await lines(`${F}/history`)).toEqual(['date,consumer,demand', '2026-02-01,P1,10']);
  await api.plan(D, { totalDemand: 30 });
  expect((await api.post(`${D}/requests`, 'P1,1\nP2,2')).requests).toEqual({ P1: 3 });
  expect(await api.put(`${F}/consumers`, 'id,weight\nP2,5\nP3,1\nP4,3')).toMatchObject({
    added: [],
    removed: [],
  });
});

test('requests come as pasted cells too', async () => {
  const { D } = await plannedDay(api);
  const waiting = await api.post(`${D}/requests?allocate=false`, 'P1\t16\nP3\t4\n');
  expect(waiting).toMatchObject({
    status: 'requested',
    requests: { P1: 16, P3: 4 },
    reading: { rowsRead: 2 },
  });
  expect((await api.post(`${D}/requests`, '{"requests": {}}')).allocation.sent).toMatchObject({
    P1: 4,
    P3: 1,
  });
});

describe.each(FORMATS)('as %s', (format) => {
  const awkward = ['=SUM(A1)', '007', '-5', 'Кунцево; "2"'];
  const fleet = {
    size: 8,
    demandUnit: 'pallets',
    depots: [{ id: '@home' }],
    consumers: awkward.map((id) => ({
      id,
      name: `+${id}`,
      depot: '@home',
      weight: 1.125,
      directRate: 2,
      reserveRate: 1,
      usualDemand: 1.125,
      closed: { weekdays: ['sat', 'sun'], dates: ['2027-07-01', '2027-07-02', '2027-07-03', '2026-12-25'] },
    })),
  };
  const requests = Object.fromEntries(awkward.map((id, index) => [id, 1.125 * index]));

  test('an export with nothing in it is imported again, and changes nothing', async () => {
    const { F, D } = await plannedDay(api);
    const events = await api.all(`${F}/events`);
    const sheet = await api.post(`${D}/requests`, await file(`${D}/sheet?format=${format}`));
    expect(sheet).toMatchObject({ status: 'planned', reading: { rowsRead: 0, warnings: [] } });
    expect(await api.post(`${F}/history`, await file(`${F}/history?format=${format}`))).toMatchObject({
      days: 0,
    });
    expect(await api.all(`${F}/events`)).toEqual(events);

    const empty = await newFleet(api, { size: 8 });
    const nobody = await file(`${empty.F}/consumers?format=${format}`);
    expect(await api.put(`${empty.F}/consumers`, nobody)).toMatchObject({ consumers: 0 });
    expect((await api.send('PUT', `${F}/consumers`, nobody)).status).toBe(422);
  });

  test('what is exported is imported again, value for value', async () => {
    const [from, to] = [await newFleet(api, fleet), await newFleet(api, { size: 8 })];
    await api.plan(from.D, { totalDemand: 9 });
    await api.post(`${from.D}/requests`, { requests });

    await api.put(`${to.F}/consumers`, await file(`${from.F}/consumers?format=${format}`));
    expect(await api.get(to.F)).toMatchObject({ depots: fleet.depots, consumers: fleet.consumers });
    await api.post(`${to.F}/history`, await file(`${from.F}/history?format=${format}`));
    expect(await api.get(`${to.F}/history`)).toEqual(await api.get(`${from.F}/history`));
    await api.plan(to.D, { totalDemand: 9 });
    expect(
      (await api.post(`${to.D}/requests`, await file(`${from.D}/sheet?format=${format}`))).requests,
    ).toEqual(requests);
  });
});

test('the dispatch sheet and an audit search are tables', async () => {
  const { F, D } = await plannedDay(api);
  await api.post(`${D}/requests`, { requests: { P1: 16, P3: 4 } });
  await api.post(`${D}/recalls`, { consumer: 'P3', reason: '=1+1' });

  expect(await lines(`${D}/sheet`)).toEqual([
    'consumer,name,depot,depotReserve,direct,request,sent,unmet',
    ...['P1,,A,5,2,16,4,0', 'P2,,A,5,1,,0,0', 'P3,,A,5,0,4,0,4', 'P4,,B,2,2,,0,0'],
  ]);
  const [header, ...rows] = (await lines(`${F}/events/sheet?consumer=P3&from=2026-03-02`)).map((line) =>
    line.split(','),
  );
  const column = (name: string) => rows.map((row) => row[header.indexOf(name)]);
  expect(column('type')).toEqual(['PlanFixed', 'RequestsReceived', 'ZAllocated', 'VehicleRecalled']);
  expect([column('request')[1], column('sent')[2], column('unmet')[3]]).toEqual(['4', '1', '4']);
  expect(column('reason')[3]).toMatch(/^"?'=1\+1/);
});

test('a table whose names come to mean others while it is read is read again', async () => {
  const named = (at: number) => ({ ...SMALL_FLEET.consumers[at], name: 'Mill' });
  const { F, D } = await newFleet(api, {
    ...SMALL_FLEET,
    consumers: SMALL_FLEET.consumers.with(0, named(0)),
  });
  await api.post(`${D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason: 'As ever.' });
  const sendWhile = async (change: () => Promise<unknown>, path: string, table: string) => {
    let answer;
    // It has the consumers by then, and waits for what is usual for them.
    await site.withTableHeld('imported_days', 'ACCESS EXCLUSIVE', async () => {
      answer = api.post(path, table);
      await eventually(() => site.connectionWaitingFor('imported_days'));
      await change();
    });
    return answer;
  };

  const moveName = () => api.put(F, { ...SMALL_FLEET, consumers: SMALL_FLEET.consumers.with(1, named(1)) });
  await sendWhile(moveName, `${F}/history`, 'date,consumer,demand\n2026-02-01,Mill,7');
  expect(await api.get(`${F}/history`)).toContain('2026-02-01,P2,7');

  const addConsumer = () => api.put(`${F}/consumers/P5`, { ...SMALL_FLEET.consumers[0], id: 'P5' });
  const day = await sendWhile(addConsumer, `${D}/requests`, 'consumer,request\nP3,4');
  expect(day.requests).toEqual({ P3: 4 });
  expect(await api.eventTypes(D)).toEqual(['PlanFixed', 'RequestsReceived', 'ZAllocated']);
});
