import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom, solve, vehiclesIn } from '#test/support/problems.js';
import { forSeedsInTurn } from '#test/support/searches.js';
import { fixPlan } from '#rules/day/decide-plan.js';
import { newDay } from '#rules/day/day.js';
import { assessPlan } from './assess-plan.js';
import { checkOptions, checkProblem } from './check-problem.js';
import { outlookOf } from './history/outlook.js';
import { finalSplit } from './plan-problem.js';
import { sizeFleet } from './sizing/size-fleet.js';

const [SATURDAY, SUNDAY, MONDAY] = [26, 27, 28].map(dateOf);
const SUNDAYS = { weekdays: ['sun'] };
const METHODS = ['auto', 'minimax', 'classic', 'history', 'proportional'];
const history = historyOf(26, (day) => ({ P1: day % 7 === 6 ? 0 : 60, P2: 30, P3: 10 }));

describe.each(['whole', 'divisible'])('with %s vehicles', (units) => {
  const plain = fleetFrom(50, units, [
    [3, 2, 1],
    [2, 2, 1],
    [1, 2, 1],
  ]);
  const closing = (...calendars: (object | undefined)[]) => ({
    ...plain,
    consumers: plain.consumers.map((consumer, at) => ({ ...consumer, closed: calendars[at] })),
  });
  const fleet = closing(SUNDAYS);
  const without = { ...plain, consumers: plain.consumers.slice(1) };
  const planFor = async (options: object) => (await solve({ fleet, history, date: SUNDAY, ...options })).plan;

  test.each([
    ...METHODS.map((method) => ({ method, totalDemand: 200 })),
    { hedge: 0.1, totalDemand: 200 },
    { method: 'minimax', ranges: 'history', totalDemand: 200 },
    {},
  ])('a closed consumer gets nothing, and the rest is planned as if it were gone: %j', async (options) => {
    const [plan, expected] = [await planFor(options), await planFor({ ...options, fleet: without })];
    expect(plan).toEqual({
      ...expected,
      direct: { P1: 0, ...expected.direct },
      ...(expected.ranges && { ranges: { P1: { min: 0, max: 0 }, ...expected.ranges } }),
    });
  });

  test('a date closes a consumer too, also when it is only implied by the history', async () => {
    const dated = closing({ dates: [SATURDAY] });
    expect((await planFor({ fleet: dated, date: undefined })).direct.P1).toBe(0);
    expect((await planFor({ fleet: dated, date: MONDAY })).direct.P1).toBeGreaterThan(20);
  });

  test("splits and scenarios keep the fleet's order", async () => {
    const problem = problemFrom({
      fleet: closing(undefined, SUNDAYS),
      history,
      date: SUNDAY,
      method: 'proportional',
    });
    const { direct } = (await finalSplit(problem)).split;
    expect([...direct].map(Math.sign)).toEqual([1, 0, 1]);
    expect(new Set(outlookOf(problem)!.scenarios.requests.map((day) => `${day[1]},${day[2]}`))).toEqual(
      new Set(['0,10']),
    );
  });

  test.each(['absent', 'zero'])('closed days on which it is %s are not low demand', async (kind) => {
    const dates = Array.from({ length: 20 }, (_, day) => dateOf(6 + day));
    const shut = historyOf(26, (day) => ({
      P2: 30,
      P3: 10,
      ...(day < 6 ? { P1: 60 } : kind === 'zero' && { P1: 0 }),
    }));
    for (const method of ['history', 'proportional']) {
      const options = { fleet: closing({ dates }), history: shut, date: MONDAY, method, ranges: 'history' };
      const plan = await planFor(options);
      expect(plan).toMatchObject({ totalDemand: 100, ranges: { P1: { min: 60, max: 60 } } });
      expect(plan.direct.P1).toBeCloseTo(30, 1);
    }
  });

  test('standing pins and ranges give way', async () => {
    const ranges = { P1: { min: 60, max: 90 }, P2: { max: 40 }, P3: { max: 20 } };
    const plan = await planFor({
      ranges,
      totalDemand: 100,
      pinned: { direct: { P1: 45, P2: 5 } },
      fleetSize: 20,
    });
    expect(plan).toMatchObject({ direct: { P1: 0, P2: 5 }, totalDemand: 60, fleetSize: 20 });

    const full = { ...fleet, depots: [{ id: 'A', capacity: 4 }] };
    const cramped = await planFor({ fleet: full, pinned: { direct: { P2: 5, P3: 1 } } });
    expect(cramped).toMatchObject({ direct: { P1: 0, P2: 5, P3: 1 }, reserve: { A: 4 }, fleetSize: 10 });
  });

  test.each(METHODS)('with everyone closed, %s keeps at the depots what they can hold', async (method) => {
    const shut = closing(SUNDAYS, SUNDAYS, SUNDAYS);
    const options = { method, ranges: 'history', totalDemand: 100, pinned: { direct: { P1: 5 } } };
    const nothing = { direct: { P1: 0, P2: 0, P3: 0 }, totalDemand: 0, worstCase: 0, lowerBound: 0 };
    expect(await planFor({ ...options, fleet: shut })).toMatchObject({ ...nothing, reserve: { A: 50 } });
    const plan = await planFor({ ...options, fleet: { ...shut, depots: [{ id: 'A', capacity: 4 }] } });
    expect(plan).toMatchObject({ ...nothing, reserve: { A: 4 }, fleetSize: 4 });
  });

  test.each(METHODS)('%s copes when only the closed consumer has ever asked', async (method) => {
    const plan = await planFor({ method, ranges: 'history', history: historyOf(5, () => ({ P1: 9 })) });
    expect(plan).toMatchObject({ direct: { P1: 0 }, totalDemand: 0 });
    expect(vehiclesIn(plan)).toBeCloseTo(50, 9);
  });

  test('a hand-made plan may not send it vehicles, and need not keep its pin', async () => {
    const problem = problemFrom({ fleet, date: SUNDAY, totalDemand: 100, pinned: { direct: { P1: 5 } } });
    await expect(assessPlan(problem, { direct: { P1: 5, P2: 45 } })).rejects.toThrow(
      `This consumer is closed on ${SUNDAY}.`,
    );
    const plan = await assessPlan(problem, { direct: { P1: 0, P2: 50 } });
    expect(plan).toMatchObject({ direct: { P1: 0, P2: 50, P3: 0 }, worstCase: 100, witness: { P3: 100 } });
  });

  test('sizing leaves it out', async () => {
    const request = { target: { worstCase: 10 }, points: 2, totalDemand: 40 };
    const problem = problemFrom({ fleet, date: SUNDAY, pinned: { direct: { P1: 45 } } });
    expect(await sizeFleet(problem, request)).toEqual(
      await sizeFleet(problemFrom({ fleet: without }), request),
    );
  });

  test('options are checked without history, and a mistyped pin is still refused on a closed day', () => {
    const problem = problemFrom({ fleet, date: SUNDAY, method: 'history', ranges: 'history' });
    expect(() => checkOptions(problem)).not.toThrow();
    expect(() => checkOptions({ ...problem, pinned: { direct: { P9: 1 } } })).toThrow('no such consumer');
  });
});

test("options that suit an open day give, whoever is closed, a plan that the day's rules accept", async () => {
  let planned = 0;
  await forSeedsInTurn(250, async (random) => {
    const maybe = <Value>(value: Value) => (random.chance(0.5) ? value : undefined);
    const open = fleetFrom(12, random.chance(0.5) ? 'whole' : 'divisible', [
      [3, 2, 1],
      [2, 3, 1],
      [1, 2, 0, 'B'],
    ]);
    open.depots = open.depots.map(({ id }) => ({ id, capacity: maybe(random.int(0, 6)) }));
    const some = <Value>(valueOf: () => Value) =>
      Object.fromEntries(open.consumers.filter(() => random.chance(0.7)).map(({ id }) => [id, valueOf()]));
    const options = {
      method: METHODS[random.int(0, 4)],
      totalDemand: maybe(random.int(0, 30)),
      pinned: maybe({ direct: some(() => random.int(0, 4)), reserve: maybe({ A: random.int(0, 2) }) }),
      ranges: maybe(
        random.chance(0.3) ? 'history' : some(() => ({ min: random.int(0, 3), max: random.int(6, 40) / 2 })),
      ),
    };
    const past = historyOf(random.int(0, 4), () => some(() => random.int(0, 9)));
    const document = { ...options, history: past, date: SUNDAY };
    try {
      checkProblem(problemFrom({ ...document, fleet: open }));
    } catch {
      return;
    }
    const consumers = open.consumers.map((consumer) => ({ ...consumer, closed: maybe(SUNDAYS) }));
    const problem = problemFrom({ ...document, fleet: { ...open, consumers } });
    const { plan } = await solve(problem);
    const record = { plan, options, run: 'run', reason: null, fleetVersion: 1, historyPosition: 1 };
    expect(fixPlan({ type: 'FixPlan', record }, newDay('fleet', SUNDAY), { fleet: problem.fleet }).type).toBe(
      'PlanFixed',
    );
    planned++;
  });
  expect(planned).toBeGreaterThan(100);
});
