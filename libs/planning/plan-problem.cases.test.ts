import { problemFrom, readCases, solve, vehiclesIn } from '#test/support/problems.js';
import { allocateRequests } from './allocate-requests.js';

const close = (expected: unknown): unknown =>
  typeof expected === 'number'
    ? expect.closeTo(expected, 8)
    : Object.fromEntries(Object.entries(expected as object).map(([key, value]) => [key, close(value)]));

describe("the paper's tables", () => {
  for (const { name, problem, expect: expected } of readCases('paper')) {
    test(name, async () => {
      const { plan } = await solve(problem);
      const { requests } = problem;
      const allocation = requests && allocateRequests({ fleet: problemFrom(problem).fleet, plan, requests });
      expect({ plan, allocation }).toMatchObject(close(expected) as object);
    });
  }
});

test.each([...readCases('optima').entries()])(
  'known optimum %i',
  async (_, { problem, concentratedOptimum }) => {
    const { plan } = await solve(problem);
    expect(vehiclesIn(plan)).toBeCloseTo(problem.fleet.size, 9);
    expect(plan.lowerBound).toBeGreaterThanOrEqual(concentratedOptimum - 1e-5);
    expect(plan.worstCase).toBeGreaterThanOrEqual(plan.lowerBound);
    if (problem.fleet.units === 'divisible') expect(plan.worstCase).toBeCloseTo(concentratedOptimum, 5);
  },
);

test.each([...readCases('whole-guarantees').entries()])(
  'true worst case %i of a pinned whole plan',
  async (_, { problem, worstCase }) => {
    const { plan } = await solve(problem);
    expect(plan).toMatchObject(problem.pinned);
    expect(plan.worstCase).toBeCloseTo(worstCase, 9);
  },
);
