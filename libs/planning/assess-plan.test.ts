import { fleetFrom, hub, problemFrom, solve } from '#test/support/problems.js';
import { assessPlan } from './assess-plan.js';
import { checkManualPlan } from './check-manual-plan.js';

it("states a hand-made plan's worst case beside the solver's", async () => {
  const document = { fleet: hub(), totalDemand: 500 };
  const plan = await assessPlan(problemFrom(document), { direct: { P1: 100, P4: 200 }, reserve: { A: 100 } });
  const { plan: best } = await solve(document);

  expect(plan).toMatchObject({ method: 'manual', fleetSize: 400, worstCase: 1000 });
  expect(plan.witness).toEqual({ P5: 500 });
  expect(plan.direct).toEqual({ P1: 100, P2: 0, P3: 0, P4: 200, P5: 0 });
  expect(plan.reserve).toEqual({ A: 100, B: 0 });
  expect([plan.solverWorstCase, plan.lowerBound]).toEqual([best.worstCase, best.lowerBound]);
});

it('sees the part loads of whole vehicles, also when cancelled at once', async () => {
  const problem = problemFrom({ fleet: fleetFrom(2, 'whole', Array(3).fill([1, 10, 10])), totalDemand: 15 });
  const plan = await assessPlan(problem, { reserve: { A: 2 } }, () => true);
  expect([plan.worstCase, plan.witness]).toEqual([5, { P1: 5, P2: 5, P3: 5 }]);
});

describe('checking', () => {
  const fleet = { ...hub('whole'), depots: [{ id: 'A', capacity: 50 }, { id: 'B' }] };

  it.each([
    [{ direct: { P9: 400 } }, {}, /^direct\.P9 \(400\): The fleet has no such consumer/],
    [{ reserve: { constructor: 400 } }, {}, /^reserve\.constructor .*no such depot/],
    [{ direct: { P1: 399.5, P2: 0.5 } }, {}, /^direct\.P1 \(399\.5\): Not a whole number/],
    [{ direct: { P1: 401, P2: -1 } }, {}, /^direct\.P2 \(-1\).*Give 0 or more/],
    [{ reserve: { A: 400 } }, {}, /^reserve\.A \(400\).*at most 50/],
    [{ direct: { P1: 390 } }, {}, /fleet of 400\. Place 10 more, or set fleetSize to 390/],
    [{ direct: { P1: 390 } }, { fleetSize: 300 }, /Place 90 fewer/],
    [{ direct: { P1: 400 } }, { pinned: { reserve: { B: 3 } } }, /^reserve\.B \(0\).*pinned at 3/],
  ])('refuses %j with %j', (split, options, message) => {
    const problem = problemFrom({ fleet, totalDemand: 500, ...options });
    expect(() => checkManualPlan(problem, split)).toThrow(message);
  });

  it('accepts decimals that add up on paper', () => {
    const problem = problemFrom({ fleet: hub(), fleetSize: 0.3, totalDemand: 5 });
    expect(() => checkManualPlan(problem, { direct: { P1: 0.1, P2: 0.2 } })).not.toThrow();
  });
});
