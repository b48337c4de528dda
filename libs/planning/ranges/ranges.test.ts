import { fleetFrom, hub, problemFrom, readCases, solve } from '#test/support/problems.js';
import { allocateRequests } from '../allocate-requests.js';
import { checkProblem } from '../check-problem.js';

const ranges = {
  P1: { min: 20, max: 140 },
  P2: { max: 200 },
  P3: { max: 200 },
  P4: { min: 50, max: 150 },
  P5: { max: 90 },
};

it.each(readCases('ranges'))(
  'reaches the known optimum of case %#, with true bounds',
  async ({ problem, optimum }) => {
    const { plan, iterations } = await solve(problem);
    expect(plan.worstCase).toBeLessThanOrEqual(plan.lowerBound * 1.01 + 1e-9);
    for (const { lowerBound, upperBound } of iterations) {
      expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(upperBound).toBeGreaterThanOrEqual(optimum - 1e-6);
    }
    expect(iterations.at(-1)).toMatchObject({ lowerBound: plan.lowerBound, upperBound: plan.worstCase });
    expect(plan.ranges).toEqual(problem.ranges);
  },
);

it.each(['whole', 'divisible'])(
  'gives the same %s plan twice, and a witness that reaches it',
  async (units) => {
    const document = { fleet: hub(units), fleetSize: 150, totalDemand: 500, ranges };
    const { plan, iterations } = await solve(document);
    expect(await solve(document)).toEqual({ plan, iterations });
    const allocation = allocateRequests({ fleet: problemFrom(document).fleet, plan, requests: plan.witness });
    expect(allocation.withinGuarantee).toBe(true);
    expect(allocation.shortfall).toBeCloseTo(plan.worstCase, 6);
  },
);

it('promises exactly no shortfall when the fleet can cover the ranges', async () => {
  const { plan } = await solve({ fleet: hub(), fleetSize: 290, totalDemand: 500, ranges });
  expect([plan.worstCase, plan.lowerBound]).toEqual([0, 0]);
});

it("tightens another method's worst case, and bounds it by the ranges' own optimum", async () => {
  const document = { fleet: hub(), totalDemand: 500, method: 'classic' };
  const { plan: loose } = await solve(document);
  const { plan } = await solve({ ...document, ranges });
  const { plan: best } = await solve({ ...document, ranges, method: 'minimax' });
  expect(plan).toMatchObject({ direct: loose.direct, reserve: loose.reserve, ranges });
  expect(plan.worstCase).toBeLessThan(loose.worstCase);
  expect(plan.lowerBound).toBeLessThanOrEqual(best.worstCase);
});

it('returns a plan with true bounds when cancelled at once', async () => {
  const { problem, optimum } = readCases('ranges')[0];
  const { plan } = await solve(problem, () => true);
  expect(plan.stoppedEarly).toBe(true);
  expect(plan.lowerBound).toBeLessThanOrEqual(optimum);
  expect(plan.worstCase).toBeGreaterThanOrEqual(optimum);
});

it('learns ranges from the shares of earlier days alone', async () => {
  const { plan } = await solve({
    fleet: fleetFrom(9, 'whole', Array(3).fill([1, 2, 1])),
    totalDemand: 20,
    method: 'minimax',
    ranges: 'history',
    date: '2026-03-05',
    history: [
      { date: '2026-03-01', requests: { P1: 1, P2: 2, retired: 50 } },
      { date: '2026-03-02', requests: { P1: 0, P2: 0 } },
      { date: '2026-03-04', requests: { P1: 30, P2: 10 } },
      { date: '2026-03-05', requests: { P3: 99 } },
    ],
  });
  expect(plan.ranges).toEqual({ P1: { min: 6, max: 15 }, P2: { min: 5, max: 14 }, P3: { min: 0, max: 15 } });
});

it.each([
  [{ P1: { min: 300 }, P2: { min: 300 } }, /minimums add up to 600, more than the total demand of 500/],
  [
    { ...ranges, P2: { max: 10 }, P3: { max: 10 } },
    /maximums add up to 400, less than .* Raise some maximums/,
  ],
  [{ P1: { min: 3, max: 2 } }, /^ranges\.P1 .*min is above its max/],
  [{ P9: { max: 2 } }, /^ranges\.P9 .*no such consumer/],
  ['history', /no earlier demand to learn ranges from/],
])('refuses the ranges %j', (ranges, message) => {
  expect(() => checkProblem(problemFrom({ fleet: hub(), totalDemand: 500, ranges }))).toThrow(message);
});
