import { fleetFrom, hub, problemFrom, solve, vehiclesIn } from '#test/support/problems.js';
import { iterationSchema } from '#documents/iteration.js';
import { planSchema } from '#documents/plan.js';
import { finalPlan } from './plan-problem.js';

describe.each([
  ['minimax', 'divisible'],
  ['minimax', 'whole'],
  ['classic', 'divisible'],
  ['classic', 'whole'],
])('%s with %s vehicles', (method, units) => {
  async function planFor(fleet: object, options: object = {}) {
    const problem = { fleet, method, totalDemand: 500, ...options };
    const { plan, iterations } = await solve(problem);
    expect(planSchema.parse(plan)).toEqual(plan);
    expect(iterations.map((iteration) => iterationSchema.parse(iteration).number)).toEqual(
      iterations.map((_, index) => index + 1),
    );
    expect(iterations.length).toBeGreaterThan(0);
    expect(vehiclesIn(plan)).toBeCloseTo(plan.fleetSize, 9);
    expect(plan.lowerBound).toBeLessThanOrEqual(plan.worstCase);
    expect(await finalPlan(problemFrom(problem))).toEqual(plan);
    return plan;
  }

  test('a fleet of 0 leaves the weightiest consumer unserved', async () => {
    expect(await planFor(hub(units), { fleetSize: 0 })).toMatchObject({
      worstCase: 2500,
      lowerBound: 2500,
      witness: { P1: 500 },
    });
  });

  test('a total of 0 risks nothing', async () => {
    expect(await planFor(hub(units), { totalDemand: 0 })).toMatchObject({ worstCase: 0, witness: {} });
  });

  test('an ample fleet risks nothing', async () => {
    expect((await planFor(hub(units), { fleetSize: 100_000 })).worstCase).toBe(0);
  });

  test('nothing is held where a reserve is useless', async () => {
    const plan = await planFor(
      fleetFrom(100, units, [
        [1, 2, 0],
        [1, 2, 0],
      ]),
    );
    expect(plan).toMatchObject({ direct: { P1: 50, P2: 50 }, reserve: { A: 0 }, worstCase: 400 });
  });

  test('everything is held where a reserve is as good as a direct vehicle', async () => {
    const plan = await planFor(
      fleetFrom(100, units, [
        [1, 1, 1],
        [1, 1, 1],
        [1, 1, 1],
      ]),
    );
    expect(plan).toMatchObject({ reserve: { A: 100 }, worstCase: 400 });
  });

  test('a depot with no consumers holds nothing', async () => {
    const fleet = hub(units);
    fleet.depots.unshift({ id: 'empty' });
    expect((await planFor(fleet)).reserve.empty).toBe(0);
  });

  test('a fully pinned plan is kept', async () => {
    const pinned = { direct: { P1: 80, P2: 0, P3: 0, P4: 74, P5: 146 }, reserve: { A: 100, B: 0 } };
    expect(await planFor(hub(units), { pinned })).toMatchObject({
      ...pinned,
      worstCase: 416,
      lowerBound: 416,
    });
  });

  test('with every consumer pinned, the rest goes to the depots that have room', async () => {
    const fleet = hub(units);
    fleet.depots[0].capacity = 30;
    const plan = await planFor(fleet, { pinned: { direct: { P1: 0, P2: 0, P3: 0, P4: 0, P5: 0 } } });
    expect(plan.reserve).toEqual({ A: 30, B: 370 });
  });

  test('a cancelled run still ends on a plan with true bounds', async () => {
    const { plan } = await solve({ fleet: hub(units), method, totalDemand: 500 }, () => true);
    expect(plan.stoppedEarly).toBe(true);
    expect(vehiclesIn(plan)).toBeCloseTo(400, 9);
    expect(plan.lowerBound).toBeLessThanOrEqual(405);
    expect(plan.worstCase).toBeGreaterThan(404.25);
  });

  test('the time limit ends the search', async () => {
    const { plan } = await solve({ fleet: hub(units), method, totalDemand: 500, timeLimitSeconds: 1e-9 });
    expect(plan.stoppedEarly).toBe(true);
  });
});

test("classic reports every depot's step", async () => {
  const { iterations } = await solve({ fleet: hub(), method: 'classic', totalDemand: 500 });
  const reserve = expect.closeTo(98.717, 3);
  expect(iterations.map(({ steps }) => steps)).toMatchObject([
    [
      { depot: 'A', mStar: 3, case: '2b', reserve },
      { depot: 'B', mStar: 2, case: '1', reserve: 0 },
    ],
    [
      { depot: 'A', mStar: 1, case: '1', reserve },
      { depot: 'B', mStar: 2, case: '1', reserve: 0 },
    ],
  ]);
});
