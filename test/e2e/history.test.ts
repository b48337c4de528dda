import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HISTORY_DAYS } from '#planning/history-window.js';
import { dateAfter } from '../rig/fleets';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET } from './support/fleets';
import { holdback } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
const folder = mkdtempSync(join(tmpdir(), 'holdback-test-'));
let api: Client;
beforeAll(async () => ({ api } = await site.start({ role: 'api' })));
afterAll(() => rmSync(folder, { recursive: true }));

const dayOfYear = (day: number) => dateAfter('2026-01-01', day - 1);
const demandOver = (days: number) =>
  [
    'date,consumer,demand',
    ...Array.from({ length: days }, (_, day) =>
      SMALL_FLEET.consumers.map(
        ({ id }, at) => `${dayOfYear(day + 1)},${id},${3 + ((day * (at + 2) * 7 + at) % 11)}`,
      ),
    ).flat(),
  ].join('\n');
const PERIOD = { from: dayOfYear(20), to: dayOfYear(31), methods: ['history', 'proportional', 'minimax'] };

async function fleetWithHistory(days = 31) {
  const paths = await newFleet(api);
  await api.post(`${paths.F}/history`, demandOver(days));
  return paths;
}

test('a backtest waits for workers, and can be cancelled', async () => {
  const { F } = await fleetWithHistory();
  const { status, headers, body } = await api.send('POST', `${F}/backtests`, PERIOD);
  expect([status, body]).toMatchObject([202, { status: 'queued', days: 12, daysDone: 0, result: null }]);
  expect((await api.post(`${headers.get('location')}/cancel`)).status).toBe('cancelled');
  expect((await api.send('GET', `${headers.get('location')}/sheet`)).status).toBe(409);
});

test('a backtest of days with no history is refused, with the days that there are', async () => {
  const { F } = await fleetWithHistory();
  const { body } = await api.send('POST', `${F}/backtests`, { from: '2025-01-01', to: '2025-02-01' });
  expect(body.errors).toMatchObject([{ field: 'from', remedy: expect.stringContaining(dayOfYear(31)) }]);
});

test('sizing gives a curve from the history, and the smallest fleet that meets a target', async () => {
  const { F } = await fleetWithHistory();
  const request = { totalDemand: 30, method: 'minimax', target: { worstCase: 40 } };
  const { curve, smallest } = await api.post(`${F}/sizing`, { ...request, sizes: [6, 12] });
  expect(curve).toMatchObject([{ fleetSize: 6, expectedShortfall: expect.any(Number) }, { fleetSize: 12 }]);

  const [fewer, enough] = (
    await api.post(`${F}/sizing`, { ...request, sizes: [smallest.fleetSize - 1, smallest.fleetSize] })
  ).curve;
  expect([fewer.worstCase > 40, enough.worstCase > 40]).toEqual([true, false]);
});

describe('with two workers', () => {
  beforeAll(() => Promise.all([site.start({ role: 'worker' }), site.start({ role: 'worker' })]));

  test.each([31, HISTORY_DAYS + 6])(
    'a backtest of the last of %i days gives what the command line gives',
    async (days) => {
      const { F } = await fleetWithHistory(days);
      const request = { ...PERIOD, from: dayOfYear(days - 11), to: dayOfYear(days) };
      const backtest = await api.ok('POST', `${F}/backtests`, request, { prefer: 'wait=100' });
      writeFileSync(join(folder, 'fleet.json'), JSON.stringify(SMALL_FLEET));
      writeFileSync(join(folder, 'demand.csv'), demandOver(days));
      const files = ['--fleet', join(folder, 'fleet.json'), '--demand', join(folder, 'demand.csv')];
      const period = ['--from', request.from, '--to', request.to, '--methods', request.methods.join()];
      const { stdout } = await holdback(['backtest', ...files, ...period, '--json']);

      expect(backtest).toMatchObject({ status: 'succeeded', daysDone: 12, result: JSON.parse(stdout) });
      expect(await api.all(`${F}/backtests`)).toEqual([backtest]);
      const sheet = (await api.get(`/v1/backtests/${backtest.id}/sheet`)).trim().split('\r\n');
      expect([sheet[0], sheet.length]).toEqual([
        'date,totalDemand,history,proportional,minimax,hindsight',
        13,
      ]);
    },
  );

  test('auto turns to history on the first known day, and the plan says which it used', async () => {
    const { F } = await fleetWithHistory(13);
    const day = (number: number) => `${F}/days/${dayOfYear(number)}`;
    expect((await api.plan(day(1), { totalDemand: 30, fix: false })).plan.method).toBe('minimax');
    expect((await api.plan(day(2), { totalDemand: 30, fix: false })).plan.method).toBe('history');
    await api.plan(day(14), { totalDemand: 30 });
    await api.post(`${day(14)}/requests`, { requests: { P1: 12, P4: 9 } });

    const { plan } = await api.plan(day(15), { totalDemand: 30 });
    expect(plan).toMatchObject({
      method: 'history',
      history: { from: dayOfYear(1), to: dayOfYear(14), days: 14 },
    });
    expect(await api.all(`${day(15)}/events`)).toMatchObject([{ position: 6, data: { historyPosition: 5 } }]);
    // A day never learns from itself.
    expect((await api.plan(day(14), { totalDemand: 30, fix: false })).plan.history.days).toBe(13);
  });

  test('with no total, it is estimated from history', async () => {
    const { D } = await fleetWithHistory();
    expect((await api.plan(D)).plan).toMatchObject({
      totalDemandEstimated: true,
      expectedShortfall: expect.any(Number),
    });
  });

  test("a plan's witness is within its learned ranges, and so within its guarantee", async () => {
    const { F, D } = await fleetWithHistory();
    const { plan } = await api.plan(D, { totalDemand: 32, method: 'minimax', ranges: 'history' });
    const { allocation } = await api.post(`${D}/requests`, { requests: plan.witness });
    expect(allocation).toMatchObject({ withinGuarantee: true, shortfall: plan.worstCase });
    expect(
      (await api.post(`${D}/requests`, { requests: { P1: 32, P2: 0, P3: 0, P4: 0 } })).allocation
        .withinGuarantee,
    ).toBe(false);
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
  });
});
