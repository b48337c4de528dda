import problem from '../../examples/hub-problem.json';
import { holdback } from './support/processes';

test('size prints the curve and the smallest fleet, as the docs show', async () => {
  const flags = ['--to', '600', '--points', '3', '--worst-case', '300'];
  const { code, stdout } = await holdback(['size', 'examples/hub-problem.json', ...flags]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^vehicles +worst case +lower bound\n +200 +708 +708\n +400 +405 +405\n +600 /);
  expect(stdout).toContain('meets the target: 523, with a worst case of 300.');
});

test('size --json takes its request from the file', async () => {
  const input = JSON.stringify({ ...problem, sizes: [400], target: { worstCase: 405 } });
  const { curve, smallest } = JSON.parse((await holdback(['size', '-', '--json'], { input })).stdout);
  expect(curve).toEqual([{ fleetSize: 400, worstCase: 405, lowerBound: 405 }]);
  expect(smallest.worstCase).toBeLessThanOrEqual(405);
});

test('size takes a share served as a percentage', async () => {
  const consumers = [{ id: 'P1', depot: 'A', weight: 1, directRate: 1, reserveRate: 0 }];
  const fleet = { size: 10, depots: [{ id: 'A' }], consumers };
  const input = JSON.stringify({
    fleet,
    totalDemand: 20,
    history: [{ date: '2026-03-02', requests: { P1: 20 } }],
  });
  const { stdout } = await holdback(['size', '-', '--served-share', '95%'], { input });
  expect(stdout).toMatch(/meets the target: 19, .* serving 95% of demand/);
});

test('size names a bad flag', async () => {
  const { code, stderr } = await holdback(['size', 'examples/hub-problem.json', '--from', 'ten']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('from ("ten")')]);
});
