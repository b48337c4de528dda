import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();
let api: Client;

beforeAll(async () => {
  ({ api } = await site.start({ now: '2026-03-05T12:00:00Z' }));
});

async function dispatch(F: string, date: string, requests?: object, split: object = SMALL_SPLIT) {
  const D = `${F}/days/${date}`;
  await api.post(`${D}/plan`, { totalDemand: 30, ...split, reason: 'As ever.' });
  if (requests) await api.post(`${D}/requests`, { requests });
  return D;
}

test('a report adds up the days that are over, as corrected, under the ids of today', async () => {
  const { F } = await newFleet(api);
  await dispatch(F, '2026-03-01');
  // Depot A's five vehicles fill P1, and leave P2 short by 4 and P3 by 1.
  await dispatch(F, '2026-03-02', { P1: 18, P2: 7, P3: 1 });
  const corrected = await dispatch(F, '2026-03-03', { P1: 3, P4: 70 });
  await api.post(`${corrected}/close`, {});
  await api.post(`${corrected}/corrections`, { requests: { P4: 7 }, reason: 'A slip.' });
  const today = await dispatch(F, '2026-03-05', { P1: 18, P2: 4 });
  await api.post(`${F}/consumers/P2/rename`, { to: 'Q2', reason: 'A new code.' });

  const read = () => api.get(`${F}/report?from=2026-03-01&to=2026-03-31`);
  expect(await read()).toEqual({
    days: [
      { date: '2026-03-02', demand: 26, unmet: 5, shortfall: 9, idleReserve: 2, idleDirect: 2 },
      { date: '2026-03-03', demand: 10, unmet: 1, shortfall: 3, idleReserve: 5, idleDirect: 2 },
    ],
    consumers: [
      { id: 'Q2', demand: 7, unmet: 4, daysAsking: 1, daysShort: 1 },
      { id: 'P3', demand: 1, unmet: 1, daysAsking: 1, daysShort: 1 },
      { id: 'P4', demand: 7, unmet: 1, daysAsking: 1, daysShort: 1 },
    ],
    depots: [
      { id: 'A', idleReserve: 5, daysRunOut: 1, oneMoreVehicleSaves: 4, oneMoreVehicleServes: 2 },
      { id: 'B', idleReserve: 2, daysRunOut: 1, oneMoreVehicleSaves: 3, oneMoreVehicleServes: 1 },
    ],
  });

  await api.post(`${today}/close`, {});
  expect((await read()).consumers[0]).toMatchObject({ id: 'Q2', unmet: 5, daysShort: 2 });
});

test.each(['whole', 'divisible'])(
  'with %s vehicles, one more saves what the explanation says',
  async (units) => {
    const { F } = await newFleet(api, { ...SMALL_FLEET, units });
    const D = await dispatch(F, '2026-03-02', { P1: 18, P2: 4, P3: 5, P4: 9 });
    const savings = ({ depots }) => depots.map(({ oneMoreVehicleSaves }) => oneMoreVehicleSaves);
    const report = await api.get(`${F}/report?from=2026-03-02&to=2026-03-02`);
    expect(savings(report)).toEqual(savings(await api.get(`${D}/explanation`)));
    expect(savings(report)).toEqual([units === 'whole' ? 2 : 3, 3]);
  },
);

test('a report says on which days the likely figure held', async () => {
  const { F } = await newFleet(api);
  const rows = Array.from(
    { length: 28 },
    (_, at) => `2026-02-${String(at + 1).padStart(2, '0')},${10 + (at % 5)},6`,
  );
  await api.post(`${F}/history`, ['date,P1,P2', ...rows].join('\n'));
  for (const [date, P1] of [
    ['2026-03-02', 10],
    ['2026-03-03', 500],
  ]) {
    await api.plan(`${F}/days/${date}`, { totalDemand: 18 });
    await api.post(`${F}/days/${date}/requests`, { requests: { P1, P2: 6 } });
  }
  const { days } = await api.get(`${F}/report?from=2026-02-01&to=2026-03-04`);
  expect(days.map(({ likelyHeld }) => likelyHeld)).toEqual([true, false]);
});

test.each(['from=2026-03-02&to=2026-03-01', 'from=2025-01-01&to=2026-01-02', 'from=2026-03-02'])(
  'the period %s is refused',
  async (period) => {
    const { F } = await newFleet(api);
    const { status, body } = await api.send('GET', `${F}/report?${period}`);
    expect([status, body.errors[0].field]).toEqual([422, 'to']);
  },
);

test('an export of orders is read with no fleet, in the given time zone, and nothing is kept', async () => {
  const before = await api.all('/v1/fleets');
  const orders =
    'date,customer,depot,quantity\n2026-02-01T09:00Z,Mill,North,4\n2026-02-01T23:30Z,Mill,North,5\n2026-02-02T09:00Z,Quay,South,7';
  const preview = await api.post('/v1/history/preview?duplicates=sum&timeZone=Europe/Berlin', orders);
  expect(preview).toMatchObject({
    days: 2,
    from: '2026-02-01',
    to: '2026-02-02',
    consumers: 2,
    depots: 2,
    meanDemand: 8,
  });
  expect(preview.reading.assumptions.join()).not.toMatch(/rate/i);
  expect(await api.all('/v1/fleets')).toEqual(before);
});
