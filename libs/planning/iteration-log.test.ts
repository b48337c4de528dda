import { hub, problemFrom } from '#test/support/problems.js';
import { splitFrom } from '#test/support/random-fleets.js';
import { IterationLog } from './iteration-log.js';

test('a long search is thinned out, ends on its last report, and accounts for every round', () => {
  const log = new IterationLog(problemFrom({ fleet: hub() }).fleet);
  const split = splitFrom([1, 0, 0, 0, 0], [0, 0]);
  const offered = Array.from({ length: 5000 }, (_, round) => [
    ...log.offer({ split, lowerBound: round, upperBound: null }),
  ]);
  const iterations = [...offered.flat(), ...log.flush()];
  expect(iterations.length).toBeLessThan(220);
  expect(iterations.reduce((rounds, { skipped = 0 }) => rounds + 1 + skipped, 0)).toBe(5000);
  expect(iterations.at(-1)).toMatchObject({ number: iterations.length, lowerBound: 4999, direct: { P1: 1 } });
});
