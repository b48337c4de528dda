import { historyOf } from '../support/histories';
import { fleetFrom } from '../support/problems';
import { holdback } from './support/processes';

test('solve prints the loans, their cost and the likely figure', async () => {
  const depots = [{ id: 'A', lendsTo: { B: 0.5 } }, { id: 'B' }];
  const requests = { P1: 3, P2: 2 };
  const problem = {
    fleet: {
      ...fleetFrom(3, 'whole', [
        [1, 1, 1],
        [5, 1, 1, 'B'],
      ]),
      depots,
    },
    totalDemand: 5,
    pinned: { reserve: { A: 3 } },
    history: historyOf(28, () => requests),
    requests,
  };
  const { stdout } = await holdback(['solve', '-'], { input: JSON.stringify(problem) });
  expect(stdout).toMatch(/loan from +to +vehicles\nA +B +2\n/);
  expect(stdout).toContain('a shortfall of at most 2, with 60% of demand or more served.');
  expect(stdout).toMatch(/Shortfall: 2\..*\nThe loans cost 1 besides/);
});
