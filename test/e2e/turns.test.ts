import type { Client } from './support/client';
import { newFleet, SMALL_FLEET } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => void ({ api } = await site.start({ env: { HOLDBACK_CONCURRENCY: '1' } })));

const startRun = (D: string, fix = false) => api.post(`${D}/runs`, { totalDemand: 30, fix });
const isRunning = async ({ id }) => (await api.get(`/v1/runs/${id}`)).status === 'running';

test('fleets take turns, and a plan to be fixed goes before drafts', async () => {
  const [a, b, c] = [await newFleet(api), await newFleet(api), await newFleet(api)];
  const runs = [];
  await site.withRunsHeld(async () => {
    for (const { D } of [a, a, a, a, b, b]) runs.push(await startRun(D));
    runs.push(await startRun(c.D, true));
    await eventually(() => isRunning(runs[0]));
  });
  for (const { id } of runs) await api.ended(`/v1/runs/${id}`);
  const order = await site.sql('SELECT fleet FROM runs ORDER BY finished_at');
  expect(order.map(({ fleet }) => fleet)).toEqual([a, c, b, a, b, a, a].map(({ id }) => id));
});

test('a morning begins while a draft holds the only slot', async () => {
  await site.withRunsHeld(async () => {
    const draft = await startRun((await newFleet(api)).D);
    await eventually(() => isRunning(draft));
    const { id } = await newFleet(api, {
      ...SMALL_FLEET,
      timeZone: 'UTC',
      morning: { at: '00:00', totalDemand: 30 },
    });
    await eventually(
      async () => (await site.sql("SELECT FROM runs WHERE fleet = $1 AND status = 'running'", [id])).length,
    );
    expect(await isRunning(draft)).toBe(true);
  });
});

test("one fleet's backtest does not keep another's waiting", async () => {
  const rows = Array.from({ length: 12 }, (_, day) => `2026-01-${10 + day},P1,${day + 3}`);
  const fleets = [await newFleet(api), await newFleet(api)];
  for (const { F } of fleets)
    await api.ok('POST', `${F}/history`, ['date,consumer,demand', ...rows].join('\n'), {
      'content-type': 'text/csv',
    });
  await site.stopNodes();
  ({ api } = await site.start({ role: 'api' }));
  const backtests = [];
  for (const { F } of fleets)
    backtests.push(await api.post(`${F}/backtests`, { from: '2026-01-19', to: '2026-01-21' }));
  await site.start({ role: 'worker', env: { HOLDBACK_CONCURRENCY: '1' } });
  for (const { id } of backtests) await api.ended(`/v1/backtests/${id}`);
  const order = await site.sql('SELECT backtest FROM backtest_days ORDER BY lease_until');
  expect(order.map(({ backtest }) => backtest)).toEqual([0, 1, 0, 1, 0, 1].map((at) => backtests[at].id));
});
