// A run, a backtest and a planned day each keep the fleet as it was. Its history must still find their consumers.
import { HISTORY_DAYS } from '#planning/history-window.js';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { TIMED_HISTORY } from './support/real-day';
import { useSite } from './support/site';

const site = useSite();
const now = '2026-03-02T08:00:00Z';
const reason = 'Told to.';
let api: Client;
beforeAll(async () => ({ api } = await site.start({ role: 'api', now })));

/** The work waits until now. */
async function withWorker(look: () => Promise<void>) {
  const worker = await site.start({ role: 'worker', now });
  await look().finally(() => worker.release());
}

const rename = (F: string, from: string, to: string) =>
  api.post(`${F}/consumers/${from}/rename`, { to, reason });
const addLikeP1 = (F: string, id: string) =>
  api.put(`${F}/consumers/${id}`, { ...SMALL_FLEET.consumers[0], id });

/** None of these changes what was asked for, or by whom. */
const CHANGES: Record<string, (F: string) => Promise<unknown>> = {
  none: async () => {},
  'a new code': (F) => rename(F, 'P1', 'Q'),
  'two codes swapped': async (F) => {
    await rename(F, 'P1', 'Q');
    await rename(F, 'P3', 'P1');
    await rename(F, 'Q', 'P3');
  },
  'a new code that was first added as a consumer': async (F) => {
    await addLikeP1(F, 'Q');
    await rename(F, 'P1', 'Q');
  },
  'the old code given to another': async (F) => {
    await rename(F, 'P1', 'Q');
    await addLikeP1(F, 'P1');
    await api.post(`${F}/history`, 'date,P1\n2026-02-27,500');
  },
};

/** Begins the same work on a fleet for each change, makes the change, and expects the same outcome from all. */
async function expectNoDifference<Begun>(
  fleet: object,
  begin: (paths: { F: string; D: string }) => Promise<Begun>,
  outcomeOf: (begun: Begun) => Promise<unknown>,
) {
  const begun = new Map<string, Begun>();
  for (const [name, change] of Object.entries(CHANGES)) {
    const paths = await newFleet(api, fleet);
    begun.set(name, await begin(paths));
    await change(paths.F);
  }
  const outcomes: Record<string, unknown> = {};
  await withWorker(async () => {
    for (const [name, work] of begun) outcomes[name] = await outcomeOf(work);
  });
  expect(outcomes).toEqual(Object.fromEntries([...begun.keys()].map((name) => [name, outcomes.none])));
  return outcomes.none;
}

/** Up to 2026-02-28. P3 asks on the first day and the last ten, so a long history shows it idle rather than new. */
function demandOver(days: number) {
  const rows = Array.from({ length: days }, (_, at) => {
    const date = new Date(Date.UTC(2026, 1, 29 - days + at)).toISOString().slice(0, 10);
    const third = at === 0 || at >= days - 10 ? 8 : '';
    return `${date},${14 + (at % 5)},${at % 3},${third},${2 + (at % 2)}`;
  });
  return ['date,P1,P2,P3,P4', ...rows].join('\n');
}

test('a queued run learns from the same history', async () => {
  const plan = await expectNoDifference(
    SMALL_FLEET,
    async ({ F, D }) => {
      await api.post(`${F}/history`, demandOver(HISTORY_DAYS + 5));
      return api.post(`${D}/runs`, { totalDemand: 28, fix: false });
    },
    async ({ id }) => (await api.ended(`/v1/runs/${id}`)).plan,
  );
  expect(plan).toMatchObject({ method: 'history' });
});

test('a queued backtest scores the same demand, imported or dispatched', async () => {
  const backtest = await expectNoDifference(
    SMALL_FLEET,
    async ({ F }) => {
      await api.post(`${F}/history`, demandOver(20));
      await api.post(`${F}/days/2026-03-01/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
      await api.post(`${F}/days/2026-03-01/requests`, { requests: { P1: 25, P3: 9 } });
      return api.post(`${F}/backtests`, { from: '2026-02-27', to: '2026-03-01', methods: ['history'] });
    },
    async ({ id }) => {
      const { status, result } = await api.ended(`/v1/backtests/${id}`);
      return { status, result };
    },
  );
  expect(backtest).toMatchObject({ status: 'succeeded' });
});

test('a planned day still holds vehicles for a later caller', async () => {
  const allocation = await expectNoDifference(
    { ...SMALL_FLEET, sending: 'look-ahead' },
    async ({ F, D }) => {
      await api.post(`${F}/history?duplicates=sum`, TIMED_HISTORY);
      await api.post(`${D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
      return D;
    },
    async (D) => (await api.post(`${D}/requests`, { requests: { P3: 10 } })).allocation,
  );
  expect(allocation).toMatchObject({ sent: { P3: 1 }, held: { A: 4 } });
});

test('the demand of two merged consumers is counted once', async () => {
  const { F } = await newFleet(api);
  await api.post(`${F}/history`, demandOver(20));
  const request = { from: '2026-02-27', to: '2026-02-28', methods: ['history'] };
  const { id } = await api.post(`${F}/backtests`, request);
  await rename(F, 'P1', 'P2');
  await withWorker(() => api.ended(`/v1/backtests/${id}`));
  expect(await api.get(`/v1/backtests/${id}/sheet`)).toMatch(/2026-02-27,27,.*\r\n2026-02-28,30,/);
});

test('the audit finds a consumer by an old code, by its name and in any case, and not a later holder of the code', async () => {
  const { F, D } = await newFleet(api);
  await api.put(`${F}/consumers/P1`, { ...SMALL_FLEET.consumers[0], name: 'Bäckerei Müller' });
  await api.post(`${D}/plan`, { ...SMALL_SPLIT, totalDemand: 30, reason });
  await api.post(`${D}/requests`, { requests: { P1: 3 }, allocate: false });
  await rename(F, 'P1', 'Q');
  await api.post(`${D}/requests`, { requests: { Q: 4 }, allocate: false });
  const found = async (typed: string) =>
    (await api.all(`${F}/events?consumer=${encodeURIComponent(typed)}`)).map(({ position }) => position);

  for (const typed of ['Q', 'q', 'P1', 'p1', 'bäckerei müller', 'MULLER'])
    expect([typed, await found(typed)]).toEqual([typed, [1, 2, 3, 4, 5, 6]]);
  expect(await found('Mül')).toEqual([]);
  const sheet: string = await api.get(`${F}/events/sheet?consumer=muller&type=RequestsReceived&format=csv`);
  const [header, ...rows] = sheet
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(rows.map((cells) => cells[header.indexOf('request')])).toEqual(['3', '4']);

  await addLikeP1(F, 'P1');
  expect(await found('Q')).not.toContain(7);
  await api.ok('DELETE', `${F}/consumers/Q`);
  expect(await found('müller')).toEqual([1, 2, 3, 4, 5, 8]);
});
