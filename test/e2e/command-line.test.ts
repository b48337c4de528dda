import { execFileSync } from 'node:child_process';
import problem from '../../examples/hub-problem.json';
import { CLI, holdback } from './support/processes';

const NOWHERE = { env: { HOLDBACK_DATA_DIR: 'nowhere' } };

const solve = (input: object | string | Buffer, ...flags: string[]) =>
  holdback(['solve', '-', ...flags], {
    input: typeof input === 'string' || Buffer.isBuffer(input) ? input : JSON.stringify(input),
  });

test('the built command runs by its own path, as npx runs it', () => {
  expect(execFileSync(CLI, ['--version'], { encoding: 'utf8' })).toMatch(/^\d+\.\d+\.\d+/);
});

test('solve prints a table for the example', async () => {
  const { code, stdout } = await holdback(['solve', 'examples/hub-problem.json']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/consumer +depot +direct +request +sent +unmet\nP1 +A +\d+ +100/);
  expect(stdout).toContain('the shortfall is at most 405.');
});

test('solve --json gives the plan, the allocation and the iterations, the same each time', async () => {
  const [first, second] = await Promise.all([solve(problem, '--json'), solve(problem, '--json')]);
  expect(first.stdout).toBe(second.stdout);
  const { plan, allocation, iterations } = JSON.parse(first.stdout);
  expect(plan).toMatchObject({ method: 'minimax', worstCase: 405 });
  expect(allocation.withinGuarantee).toBe(true);
  expect(iterations.at(-1)).toMatchObject({ number: iterations.length, upperBound: 405 });
});

test('a printed ceiling is never rounded down', async () => {
  const fleet = {
    size: 0,
    depots: [{ id: 'A' }],
    consumers: [{ id: 'P', depot: 'A', weight: 1.001, directRate: 1, reserveRate: 1 }],
  };
  expect((await solve({ fleet, totalDemand: 1 })).stdout).toContain('at most 1.01.');
});

test.each(['utf8', 'utf16le'] as const)('solve reads %s with a byte order mark', async (encoding) => {
  expect((await solve(Buffer.from(`\uFEFF${JSON.stringify(problem)}`, encoding))).code).toBe(0);
});

test.each([
  ['a missing file', () => holdback(['solve', 'nowhere.json']), 'no such file'],
  ['a missing export', () => holdback(['audit', 'verify', 'nowhere.jsonl']), 'no such file'],
  ['an empty export', () => holdback(['audit', 'verify', '-']), 'empty'],
  ['broken JSON', () => solve('{'), 'Not valid JSON'],
  [
    'a bad value',
    () => solve({ ...problem, totalDemand: -1 }),
    'totalDemand (-1): Too small. Give at least 0.',
  ],
  ['an unknown consumer', () => solve({ ...problem, requests: { P9: 1 } }), 'requests.P9'],
  ['a bad setting', () => holdback(['serve'], { env: { PORT: 'eighty' } }), 'PORT'],
  ['a rebuild where there is no data', () => holdback(['rebuild'], NOWHERE), 'no data in'],
  ['a new key where there is no data', () => holdback(['keys', 'reset-admin'], NOWHERE), 'no data in'],
  ['an unknown command', () => holdback(['launch']), 'unknown command'],
])('%s fails with a message and no stack trace', async (_, run, message) => {
  const { code, stdout, stderr } = await run();
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
