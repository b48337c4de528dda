import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { backtestResultSchema } from '#documents/backtest.js';
import { dateOf } from '../support/histories';
import { fleetFrom } from '../support/problems';
import { holdback } from './support/processes';

const folder = mkdtempSync(join(tmpdir(), 'holdback-backtest-'));
const fleet = join(folder, 'fleet.json');
writeFileSync(
  fleet,
  JSON.stringify(
    fleetFrom(10, 'whole', [
      [1, 1, 1],
      [1, 1, 1],
    ]),
  ),
);
afterAll(() => rmSync(folder, { recursive: true }));

// The two consumers take turns to ask for 10, so half the fleet is wasted unless it is held back.
const rows = Array.from(
  { length: 12 },
  (_, day) => `${dateOf(day)},P1,${10 * (day % 2)}\n${dateOf(day)},P2,${10 - 10 * (day % 2)}\n`,
);
const demand = `date,consumer,demand\n${rows.join('')}`;

function backtest(flags: string[], input = demand) {
  const span = ['--from', dateOf(10), '--to', dateOf(11)];
  return holdback(['backtest', '--fleet', fleet, '--demand', '-', ...span, ...flags], { input });
}

test('backtest prints a table, and no progress bar into a pipe', async () => {
  const { code, stdout, stderr } = await backtest([]);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/\nhistory +0 +0 +100\nproportional +5 +5 +50\nhindsight +0 +0 +100\n/);
});

test('backtest --json gives each day, and takes planning options', async () => {
  const { stdout } = await backtest([
    '--json',
    '--methods',
    'minimax, auto',
    '--withhold-total',
    '--fleet-size',
    '8',
  ]);
  const { methods, hindsight } = backtestResultSchema.parse(JSON.parse(stdout));
  expect(Object.keys(methods)).toEqual(['minimax', 'auto']);
  expect(methods.minimax.days).toEqual(
    [10, 11].map((day) => ({ date: dateOf(day), shortfall: 2, demand: 10, unmet: 2 })),
  );
  expect(hindsight.servedShare).toBe(0.8);
});

test('backtest can be told to skip a retired consumer', async () => {
  const withRetired = `${demand}${dateOf(3)},gone,4\n`;
  expect(await backtest([], withRetired)).toMatchObject({ code: 1, stderr: expect.stringContaining('gone') });
  expect((await backtest(['--unknown-consumers', 'skip'], withRetired)).code).toBe(0);
});

test.each([
  [['--methods', 'history,magic'], 'methods[1] ("magic")'],
  [['--from', dateOf(0)], 'no earlier demand'],
  [['--fleet-size', 'ten'], 'Give a number'],
])('backtest refuses %j', async (flags, message) => {
  expect(await backtest(flags)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
