import { allocationProgram } from '../../../bench/reference/allocation-program.js';
import { loadHighs } from '../../../bench/reference/program.js';
import { costOf } from '#documents/allocation.js';
import { InputError } from '#documents/input-error.js';
import { sumOf } from '#documents/values.js';
import { everyPartition } from '#test/support/brute-force.js';
import { DayInMemory, solved } from '#test/support/day-spec.js';
import { byId, diceOf, idsOf } from '#test/support/dice.js';
import { dateOf } from '#test/support/histories.js';
import { problemFrom } from '#test/support/problems.js';
import { forSeedsInTurn } from '#test/support/random.js';
import { dayOfCalls, randomCalls, randomRealFleet, someAbilities } from '#test/support/real-fleets.js';
import { allocateRequests } from '../allocate-requests.js';
import { assessPlan } from '../assess-plan.js';
import { finalPlan } from '../plan-problem.js';

const METHODS = ['history', 'minimax', 'classic', 'proportional'];

function randomProblem(seed: number, units: string) {
  const dice = diceOf(seed);
  const fleet = {
    ...randomRealFleet(dice, someAbilities(dice), units),
    ...dice.maybe(0.25, { bookingsFirst: false }),
  };
  const ids = idsOf(fleet.consumers);
  if (dice.chance(0.1)) Object.assign(dice.pick(fleet.consumers), { closed: { dates: ['2026-03-02'] } });
  const bookings = byId(dice.some(ids, 3), () => dice.pick([0, 1, 2, 4, 9, 14]));
  const book = dice.chance(0.6) ? { bookings } : {};
  const method = METHODS[seed % METHODS.length];
  const pinned = {
    direct: byId(dice.some(ids, 2), () => dice.int(0, 2)),
    ...dice.maybe(0.5, { reserve: { A: dice.int(0, 2) } }),
  };
  return problemFrom({
    ...{ fleet, method, date: '2026-03-02', ...book },
    history: Array.from({ length: 6 }, (_, day) =>
      dayOfCalls(dateOf(day), randomCalls(dice, fleet, dice.int(1, 4))),
    ),
    ...dice.maybe(0.7, { totalDemand: sumOf(book.bookings ?? {}) + dice.int(0, 4) }),
    ...dice.maybe(0.25, { pinned, unattended: true }),
    ...dice.maybe(0.1, { ranges: 'history' }),
    ...(method === 'history' && dice.maybe(0.2, { hedge: 0.2 })),
  });
}

describe.each(['whole', 'divisible'])('on random %s fleets with any of the abilities', (units) => {
  test("every method's plan is one that the rules accept, and a person could have made", async () => {
    let [placing, hiring] = [0, 0];
    await forSeedsInTurn(Number(process.env.SEEDS ?? 150), async (seed) => {
      const problem = randomProblem(seed, units);
      const plan = await finalPlan(problem);
      new DayInMemory({ fleet: problem.fleet }).apply(solved(problem, plan));
      placing += Number(plan.loans?.length > 0 || plan.standIns?.length > 0);
      hiring += Number(plan.hired?.length > 0);

      const { method, hedge, pinned, unattended, ...bare } = problem;
      if (!plan.placements || plan.fleetSize < problem.fleet.size - 1e-9 || seed % 3 > 0) return;
      const byHand = await assessPlan(bare, {
        direct: plan.direct,
        reserve: plan.reserve,
        reserveByKind: plan.reserveByKind,
      }).catch((error) => {
        if (!(error instanceof InputError && /More than the depot can hold/.test(error.message))) throw error;
      });
      if (!byHand) return;
      new DayInMemory({ fleet: problem.fleet }).apply(solved(bare, byHand));
      expect(byHand.cost).toBeLessThanOrEqual(plan.cost + 1e-6);
    });
    expect(Math.min(placing, hiring)).toBeGreaterThan(3);
  });

  test('loans, stand-ins and hiring are allocated as a linear program would', async () => {
    const highs = await loadHighs();
    let paying = 0;
    await forSeedsInTurn(80, async (seed) => {
      const problem = { ...randomProblem(seed, units), method: 'proportional' as const, hedge: undefined };
      const { fleet } = problem;
      const plan = await finalPlan(problem);
      const dice = diceOf(-seed);
      const requests = byId(idsOf(fleet.consumers), () => dice.int(0, 8));
      const allocation = allocateRequests({ fleet, plan, requests });
      expect(allocation.shortfall + costOf(allocation)).toBeCloseTo(
        allocationProgram(fleet, plan, requests).solve(highs).objective,
        5,
      );
      paying += Number(costOf(allocation) > 0);
    });
    expect(paying).toBeGreaterThan(15);
  });

  test('no day that the guarantee covers costs more than its worstCase', async () => {
    let exact = 0;
    await forSeedsInTurn(80, async (seed) => {
      const problem = randomProblem(seed, units);
      const { fleet, date } = problem;
      const plan = await finalPlan({ ...problem, totalDemand: sumOf(problem.bookings ?? {}) + 3 });
      const ids = idsOf(fleet.consumers.filter(({ closed }) => !closed));
      const ends = (side: string, unstated: number) => ids.map((id) => plan.ranges?.[id]?.[side] ?? unstated);
      let worst = 0;
      for (const day of everyPartition(plan.totalDemand, ends('min', 0), ends('max', Infinity))) {
        const allocation = allocateRequests({
          fleet,
          plan,
          date,
          requests: Object.fromEntries(ids.map((id, at) => [id, day[at]])),
        });
        worst = Math.max(worst, allocation.shortfall + costOf(allocation));
      }
      expect(worst).toBeLessThanOrEqual(plan.worstCase + 1e-9);
      expect(plan.lowerBound).toBeLessThanOrEqual(plan.worstCase);
      exact += Number(worst > 0 && worst > plan.worstCase - 1e-9);
    });
    expect(exact).toBeGreaterThan(20);
  });
});
