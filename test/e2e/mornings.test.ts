import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let node: Node;
let api: Client;
const start = async (now: string, env = {}) => ({ api } = node = await site.start({ now, env }));

const scheduled = (morning: object, timeZone = 'Europe/Berlin') =>
  newFleet(api, { ...SMALL_FLEET, timeZone, morning: { at: '05:30', totalDemand: 30, ...morning } });
const planned = (F: string, date: string) =>
  eventually(async () => (await api.get(`${F}/days/${date}`)).plan);
const runsOf = (F: string, date: string) => api.all(`${F}/days/${date}/runs`);
const metric = async (name: string) =>
  Number(new RegExp(`^${name} (.*)$`, 'm').exec(await api.get('/metrics'))[1]);
const retire = (F: string) => api.put(F, SMALL_FLEET);

/** A fleet that is always due: once it is planned, a tick has seen every other fleet at the present time. */
async function letTheJobLook() {
  const { F } = await scheduled({ at: '00:00' }, 'UTC');
  await eventually(async () => (await api.get(`${F}/days`)).items.length > 0);
  await retire(F);
}

describe('on a running node', () => {
  beforeAll(() => start('2026-03-02T04:00:00Z'));
  afterAll(() => site.stopNodes());

  test("a day is planned once its local time has passed, by its forecast over the morning's options", async () => {
    const { id, F } = await scheduled({ method: 'classic', fleetSize: 11 });
    await api.put(`${F}/days/2026-03-02/forecast`, { totalDemand: 22, fleetSize: 9 });
    expect((await api.get(F)).nextRun).toBe('2026-03-02T04:30:00.000Z');
    await letTheJobLook();
    expect(await runsOf(F, '2026-03-02')).toEqual([]);

    await node.setClock('2026-03-02T04:30:00Z');
    expect(await planned(F, '2026-03-02')).toMatchObject({
      method: 'classic',
      totalDemand: 22,
      fleetSize: 9,
    });
    expect(await api.all(`${F}/events?type=PlanFixed`)).toMatchObject([
      { actor: 'morning-job', keyId: null },
    ]);
    expect((await api.all('/v1/fleets')).find((fleet) => fleet.id === id)).toMatchObject({
      nextRun: '2026-03-03T04:30:00.000Z',
      today: { date: '2026-03-02', status: 'planned' },
    });

    await node.setClock('2026-03-03T04:30:00Z');
    expect(await planned(F, '2026-03-03')).toMatchObject({ totalDemand: 30, fleetSize: 11 });
    await retire(F);
  });

  test("a fleet created at noon is planned at once, for its own zone's today", async () => {
    await node.setClock('2026-03-03T23:00:00Z');
    const { F } = await scheduled({}, 'Pacific/Auckland');
    await planned(F, '2026-03-04');
    expect((await api.all(`${F}/days`)).map(({ date }) => date)).toEqual(['2026-03-04']);
    await retire(F);
  });

  test("other weekdays, skipped dates and a dispatcher's plan are left alone", async () => {
    await node.setClock('2026-03-05T01:00:00Z');
    const fleets = [
      await scheduled({ weekdays: ['sat'] }),
      await scheduled({ skipDates: ['2026-03-05', '2026-03-06'] }),
      await scheduled({}),
    ];
    const own = await api.post(`${fleets[2].F}/days/2026-03-05/plan`, {
      totalDemand: 7,
      ...SMALL_SPLIT,
      reason: 'Mine.',
    });
    await node.setClock('2026-03-05T12:00:00Z');
    await letTheJobLook();

    for (const { F } of fleets) expect(await runsOf(F, '2026-03-05')).toEqual([]);
    for (const { F } of fleets.slice(0, 2))
      expect((await api.get(F)).nextRun).toBe('2026-03-07T04:30:00.000Z');
    expect(await api.get(`${fleets[2].F}/days/2026-03-05`)).toEqual(own);
    for (const { F } of fleets) await retire(F);
  });

  test('a flush of the queue loses no morning', async () => {
    await node.setClock('2026-03-06T01:00:00Z');
    const { F } = await scheduled({});
    await site.flushQueue();
    await node.setClock('2026-03-06T05:00:00Z');
    await planned(F, '2026-03-06');
    expect(await runsOf(F, '2026-03-06')).toHaveLength(1);
    await retire(F);
  });

  test('a morning that fails is retried, shown on the day, counted, and planned once it is mended', async () => {
    await node.setClock('2026-03-09T06:00:00Z');
    const { F } = await scheduled({ totalDemand: undefined });
    const D = `${F}/days/2026-03-09`;
    for (const attempts of [1, 2]) {
      await eventually(async () => (await runsOf(F, '2026-03-09'))[attempts - 1]?.status === 'failed');
      await letTheJobLook();
      expect(await runsOf(F, '2026-03-09')).toHaveLength(attempts);
      await node.setClock(`2026-03-09T06:0${attempts}:00Z`);
    }
    const failure = await eventually(async () => (await api.get(D)).morningFailure);
    expect(failure).toMatchObject({ attempts: 3, reason: expect.stringContaining('totalDemand') });
    expect([await metric('holdback_mornings_failed_total'), await metric('holdback_mornings_late')]).toEqual([
      1, 1,
    ]);

    await api.put(`${D}/forecast`, { totalDemand: 18 });
    await planned(F, '2026-03-09');
    expect((await api.get(D)).morningFailure).toBeNull();
    expect([await metric('holdback_mornings_failed_total'), await metric('holdback_mornings_late')]).toEqual([
      1, 0,
    ]);
    await retire(F);
  });

  test.each([
    ['skip', '2026-03-29', '01:30', ['01:30', '02:30']],
    ['repeat', '2026-10-25', '00:30', ['00:30', '01:10', '01:30', '02:30']],
  ])('on the day when the clocks %s 02:30, there is exactly one plan', async (_, date, dueAt, times) => {
    await node.setClock(`${date}T00:00:00Z`);
    const { F } = await scheduled({ at: '02:30' });
    expect((await api.get(F)).nextRun).toBe(`${date}T${dueAt}:00.000Z`);
    for (const time of times) {
      await node.setClock(`${date}T${time}:00Z`);
      await planned(F, date);
      await letTheJobLook();
    }
    expect(await runsOf(F, date)).toHaveLength(1);
    await retire(F);
  });
});

test('after downtime, nodes that start together plan each fleet at once, and once', async () => {
  await start('2026-11-02T01:00:00Z');
  const fleets = [await scheduled({}), await scheduled({}), await scheduled({})];
  await site.stopNodes();

  // No second tick or sweep comes within the test, so the plans are made by the start itself.
  await Promise.all([1, 2, 3].map(() => start('2026-11-04T09:00:00Z', { HOLDBACK_SWEEP_SECONDS: '600' })));
  for (const { F } of fleets) {
    await planned(F, '2026-11-04');
    expect(await api.eventTypes(F)).toEqual(['FleetDefined', 'PlanFixed']);
    expect(await runsOf(F, '2026-11-04')).toHaveLength(1);
  }
});
