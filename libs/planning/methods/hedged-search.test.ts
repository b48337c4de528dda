import { historyOf } from '#test/support/histories.js';
import { hub, solve, vehiclesIn } from '#test/support/problems.js';

const history = historyOf(20, (day) => ({
  P1: 10 + (day % 3),
  P2: 20 - (day % 5),
  P3: 14,
  P4: day % 7,
  P5: 2,
}));
const ranges = { P1: { max: 30 }, P2: { max: 30 }, P3: { max: 30 }, P4: { max: 25 }, P5: { max: 25 } };

describe.each([
  ['whole', undefined],
  ['whole', ranges],
  ['divisible', undefined],
  ['divisible', ranges],
])('a %s fleet with ranges %j', (units, ranges) => {
  const problem = { fleet: hub(units), fleetSize: 20, totalDemand: 50, history, ranges };

  it('buys a lower worst case with a worse ordinary day, and keeps to each limit', async () => {
    const { plan: safest } = await solve({ ...problem, method: 'minimax' });
    const { plan: free } = await solve(problem);
    expect(free.worstCase).toBeGreaterThan(1.5 * safest.worstCase);

    let before = safest.expectedShortfall;
    for (const hedge of [0, 0.2, 0.5]) {
      const { plan, iterations } = await solve({ ...problem, hedge });
      expect(plan).toMatchObject({ method: 'history', lowerBound: expect.closeTo(safest.lowerBound, 9) });
      expect(vehiclesIn(plan)).toBeCloseTo(20, 9);
      expect(plan.worstCase).toBeLessThanOrEqual((1 + hedge) * safest.worstCase * (1 + 1e-9));
      expect(plan.expectedShortfall).toBeLessThan(hedge === 0 ? before + 1e-9 : before);
      expect(iterations.every(({ objective }) => objective === 'expectedShortfall')).toBe(true);
      expect(iterations.at(-1).upperBound).toBeCloseTo(plan.expectedShortfall, 9);
      before = plan.expectedShortfall;
    }
    const { plan: loose } = await solve({ ...problem, hedge: 100 });
    expect([loose.direct, loose.reserve]).toEqual([free.direct, free.reserve]);
  });

  it('keeps to the limit of what it has found when cancelled', async () => {
    const { plan: safest } = await solve({ ...problem, method: 'minimax' }, () => true);
    const { plan } = await solve({ ...problem, hedge: 0.1 }, () => true);
    expect(plan.stoppedEarly).toBe(true);
    expect(plan.worstCase).toBeLessThanOrEqual(1.1 * safest.worstCase * (1 + 1e-9));
  });
});
