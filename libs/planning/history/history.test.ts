import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom, solve, vehiclesIn } from '#test/support/problems.js';
import { seededRandom } from '#test/support/random.js';
import { planSchema } from '#documents/plan.js';
import { checkProblem } from '../check-problem.js';

const STEADY = historyOf(20, () => ({ P1: 60, P2: 30, P3: 10 }));

describe.each(['whole', 'divisible'])('with %s vehicles', (units) => {
  const fleet = fleetFrom(50, units, [
    [3, 2, 1],
    [2, 2, 1],
    [1, 2, 1],
  ]);
  const about = (figures: Record<string, number>) =>
    Object.fromEntries(Object.entries(figures).map(([id, figure]) => [id, expect.closeTo(figure, 1)]));

  async function planFor(options: object) {
    const { plan } = await solve({ fleet, method: 'history', totalDemand: 100, history: STEADY, ...options });
    expect(planSchema.parse(plan)).toEqual(plan);
    expect(vehiclesIn(plan)).toBeCloseTo(plan.fleetSize, 9);
    return plan;
  }

  describe.each(['history', 'proportional'])('%s', (method) => {
    test('follows steady demand, says what it learned from, and still states a true guarantee', async () => {
      expect(await planFor({ method })).toMatchObject({
        method,
        direct: about({ P1: 30, P2: 15, P3: 5 }),
        expectedShortfall: expect.closeTo(0, 1),
        worstCase: expect.closeTo(140, 1),
        history: { from: dateOf(0), to: dateOf(19), days: 20 },
      });
    });

    test('keeps pins and capacities', async () => {
      const depots = [{ id: 'A', capacity: 4 }];
      const history = historyOf(20, (day) => ({ P1: 0, P2: 0, P3: 0, [`P${1 + (day % 3)}`]: 100 }));
      const plan = await planFor({
        method,
        history,
        fleet: { ...fleet, depots },
        pinned: { direct: { P3: 7 } },
      });
      expect(plan.direct.P3).toBe(7);
      expect(plan.reserve.A).toBeLessThanOrEqual(4);
      const allPinned = await planFor({ method, pinned: { direct: { P1: 1, P2: 2, P3: 3 } } });
      expect(allPinned.reserve.A).toBe(44);
    });

    test.each([
      { fleetSize: 0 },
      { totalDemand: 0 },
      { fleetSize: 1e9 },
      { totalDemand: 1e12 },
      { totalDemand: 0.5 },
    ])('copes with %j', async (options) => {
      const plan = await planFor({ method, ...options });
      expect(plan.expectedShortfall).toBeLessThanOrEqual(plan.worstCase);
    });

    test('ignores retired consumers, gaps and days of no demand', async () => {
      const history = historyOf(40, (day) =>
        day % 4 === 1 ? { gone: 9 } : { P1: 6, P2: 3, P3: 1, gone: 500 },
      );
      const plan = await planFor({
        method,
        history: history.filter((_, day) => day % 4 !== 0),
        date: '2031-01-01',
      });
      expect(plan).toMatchObject({ direct: about({ P1: 30, P2: 15, P3: 5 }), history: { days: 20 } });
    });

    test('does not hold the days before its first against a new consumer', async () => {
      const history = historyOf(30, (day) => ({ P1: 30, P2: 20, ...(day >= 27 && { P3: 50 }) }));
      expect((await planFor({ method, history })).direct).toEqual(about({ P1: 15, P2: 10, P3: 25 }));
    });

    test('takes a consumer with no record for the median one', async () => {
      const history = historyOf(20, () => ({ P1: 60, P2: 20 }));
      expect((await planFor({ method, history })).direct).toEqual(about({ P1: 30, P2: 10, P3: 10 }));
    });

    test('takes a consumer that has appeared and is then absent to have asked for nothing', async () => {
      const absent = historyOf(20, (day) => ({ P1: 60, P2: 20, ...(day === 0 && { P3: 20 }) }));
      const zeros = absent.map(({ date, requests }) => ({ date, requests: { P3: 0, ...requests } }));
      expect(await planFor({ method, history: absent })).toEqual(await planFor({ method, history: zeros }));
    });

    test('never uses the day itself or a later one', async () => {
      const later = [20, 21].map((day) => ({ date: dateOf(day), requests: { P3: 1000 } }));
      const plan = await planFor({ method, date: dateOf(20), history: [...later, ...STEADY.toReversed()] });
      expect(plan).toEqual(await planFor({ method }));
    });
  });

  test('history holds a reserve when it cannot tell who will ask', async () => {
    const random = seededRandom(1);
    const history = historyOf(60, () => ({ P1: 0, P2: 0, P3: 0, [`P${random.int(1, 3)}`]: 50 }));
    const [learned, spread] = [
      await planFor({ history, totalDemand: 50 }),
      await planFor({ history, totalDemand: 50, method: 'proportional' }),
    ];
    expect(learned.reserve.A).toBeGreaterThan(45);
    expect(learned.expectedShortfall).toBeLessThan(spread.expectedShortfall! / 10);
  });

  test('history learns a weekly pattern, and a lasting change', async () => {
    const [usual, other] = [
      { P1: 80, P2: 20, P3: 0 },
      { P1: 0, P2: 20, P3: 80 },
    ];
    const weekly = historyOf(69, (day) => (day % 7 === 6 ? other : usual));
    const changed = historyOf(90, (day) => (day >= 65 ? other : usual));
    const alike = fleetFrom(50, units, [
      [1, 2, 0],
      [1, 2, 0],
      [1, 2, 0],
    ]);
    for (const history of [weekly, changed])
      expect((await planFor({ history, fleet: alike })).direct).toEqual(about({ P1: 0, P2: 10, P3: 40 }));
  });

  test('with no total, history plans for small and large days alike, and says so', async () => {
    const random = seededRandom(2);
    const history = historyOf(60, () =>
      random.chance(0.5) ? { P1: 20, P2: 0, P3: 0 } : { P1: 20, P2: 80, P3: 0 },
    );
    const plan = await planFor({ history, totalDemand: undefined });
    expect(plan).toMatchObject({ totalDemandEstimated: true, direct: about({ P1: 10, P2: 40, P3: 0 }) });
    expect(plan.totalDemand).toBeGreaterThan(30);
    expect(plan.totalDemand).toBeLessThan(90);
    const pinned = { direct: plan.direct, reserve: plan.reserve };
    const stated = await planFor({ method: 'minimax', totalDemand: plan.totalDemand, pinned });
    expect(stated.totalDemandEstimated).toBeUndefined();
    expect(plan.worstCase).toBeCloseTo(stated.worstCase, 9);
  });

  test('an estimated total is one that the stated ranges can add up to', async () => {
    const estimate = async (ranges: object) =>
      (await planFor({ totalDemand: undefined, ranges })).totalDemand;
    expect(await estimate({ P1: { max: 70 } })).toBeCloseTo(100, 9);
    expect(await estimate({ P1: { min: 130 } })).toBe(130);
    expect(await estimate({ P1: { max: 9 }, P2: { max: 9 }, P3: { max: 9 } })).toBe(27);
  });

  test('auto turns to history on the first day of demand, and minimax reports an expected shortfall', async () => {
    const idle = { date: dateOf(30), requests: { P1: 0 } };
    expect((await planFor({ method: undefined, history: [idle] })).method).toBe('minimax');
    expect((await planFor({ method: undefined, history: [STEADY[0], idle] })).method).toBe('history');
    expect((await planFor({ method: 'minimax' })).expectedShortfall).toBeGreaterThan(0);
  });

  test('history ends on an iteration with its plan, also when cancelled', async () => {
    for (const cancelled of [false, true]) {
      const problem = { fleet, method: 'history', totalDemand: 130, history: STEADY };
      const { plan, iterations } = await solve(problem, () => cancelled);
      const last = iterations.at(-1)!;
      expect(last).toMatchObject({
        objective: 'expectedShortfall',
        upperBound: expect.closeTo(plan.expectedShortfall!, 9),
      });
      expect(plan.direct).toMatchObject(last.direct);
      expect(plan.stoppedEarly ?? false).toBe(cancelled);
    }
  });
});

test.each([
  ['method', { method: 'history', totalDemand: 9 }],
  ['method', { method: 'proportional', totalDemand: 9, history: STEADY, date: dateOf(0) }],
  ['method', { method: 'history', totalDemand: 9, history: historyOf(3, () => ({ P1: 0, gone: 4 })) }],
  ['totalDemand', { history: historyOf(3, () => ({ P1: 0 })) }],
])('without earlier demand, %s is refused before any solving (%#)', (field, options) => {
  const problem = problemFrom({ fleet: fleetFrom(5, 'whole', [[1, 1, 1]]), ...options });
  expect(() => checkProblem(problem)).toThrow(
    expect.objectContaining({
      issues: [expect.objectContaining({ field, remedy: expect.stringMatching(/history/) })],
    }),
  );
});
