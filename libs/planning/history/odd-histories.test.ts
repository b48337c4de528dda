import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, solve, vehiclesIn } from '#test/support/problems.js';
import { seededRandom } from '#test/support/random.js';
import { forSeedsInTurn } from '#test/support/searches.js';
import { planSchema } from '#documents/plan.js';

const fleet = fleetFrom(100, 'whole', Array(3).fill([1, 1, 0.3]));
const withUsual = (...usual: (number | undefined)[]) => ({
  ...fleet,
  consumers: fleet.consumers.map((consumer, at) => ({ ...consumer, usualDemand: usual[at] })),
});
const planFor = async (options: object) => (await solve({ fleet, ...options })).plan;

/** Days whose requests lie within 15% of those given. A day with none is left out. */
function noisy(days: number, usualOn: (day: number) => number[] | undefined) {
  const random = seededRandom(1);
  return historyOf(days, (day) =>
    Object.fromEntries(
      (usualOn(day) ?? []).map((usual, at) => [`P${at + 1}`, Math.round(usual * random.real(0.85, 1.15))]),
    ),
  ).filter((_, day) => usualOn(day));
}

const USUAL = [70, 20, 10];

test.each<[string, number, (day: number) => number[] | undefined, number[]]>([
  ['a long pause', 300, (day) => (day < 60 ? USUAL : undefined), USUAL],
  [
    'a change after a pause',
    293,
    (day) => (day < 90 ? USUAL : day < 290 ? undefined : [10, 10, 40]),
    [10, 10, 40],
  ],
  ['a pause recorded as zeros', 90, (day) => (day < 60 ? USUAL : [0, 0, 0]), USUAL],
  ['a wild day yesterday', 60, (day) => (day === 59 ? [70, 20, 1e5] : USUAL), USUAL],
  ['a wild day a week ago', 60, (day) => (day === 53 ? [70, 20, 1e5] : USUAL), USUAL],
  ['two wild days', 60, (day) => (day === 40 || day === 41 ? [70, 20, 1e5] : USUAL), USUAL],
  ['a wild day in the first week', 5, (day) => (day === 3 ? [70, 20, 1e4] : USUAL), USUAL],
  ['a day of almost nothing', 60, (day) => (day === 59 ? [0, 0, 1] : USUAL), USUAL],
  ['a quiet weekday', 61, (day) => (day % 7 === 5 ? [0, 0, 20] : USUAL), [0, 0, 20]],
  ['the day after an idle one', 63, (day) => (day % 7 === 6 ? [0, 0, 0] : USUAL), USUAL],
  ['a weekly peak', 61, (day) => (day % 7 === 5 ? [0, 0, 100] : [7, 2, 1]), [0, 0, 100]],
  ['the start of a season', 150, (day) => (day < 143 ? [20, 10, 0] : [20, 10, 70]), [20, 10, 70]],
  ['the end of a season', 150, (day) => (day < 138 ? [20, 10, 70] : [20, 10, 0]), [20, 10, 0]],
])('the total and the split see through %s', async (_, today, usualOn, expected) => {
  const options = { history: noisy(today, usualOn), date: dateOf(today) };
  const total = expected.reduce((sum, each) => sum + each);
  expect(Math.abs((await planFor(options)).totalDemand / total - 1)).toBeLessThan(0.15);
  const { direct } = await planFor({ ...options, totalDemand: total, fleetSize: total });
  expected.forEach((vehicles, at) =>
    expect(Math.abs(direct[`P${at + 1}`] - vehicles)).toBeLessThan(0.06 * total),
  );
});

test('an idle weekday expects nothing, and is split like any other', async () => {
  const plan = await planFor({ history: noisy(62, (day) => (day % 7 === 6 ? [0, 0, 0] : USUAL)) });
  expect(plan.totalDemand).toBe(0);
  expect(plan.direct.P1).toBeGreaterThan(60);
});

test('a weekday with no row in three weeks of a daily history expects nothing', async () => {
  const weekdays = noisy(62, () => USUAL).filter((_, day) => day % 7 < 5);
  const totalOn = async (day, history = weekdays) =>
    (await planFor({ history, date: dateOf(day) })).totalDemand;
  expect([await totalOn(61), await totalOn(62)]).toEqual([0, 0]);
  expect(await totalOn(63)).toBeGreaterThan(80);
  expect(await totalOn(61, weekdays.slice(-10))).toBeGreaterThan(80);
  expect(
    await totalOn(
      61,
      weekdays.filter((_, day) => day % 5 === 4),
    ),
  ).toBeGreaterThan(80);
});

describe.each(['history', 'proportional'])('%s', (method) => {
  test.each([
    ['before the days learned from', [0]],
    ['then and yesterday', [0, 199]],
    ['on three scattered days', [90, 140, 199]],
  ])('does not take a consumer that asked only %s for a newcomer', async (_, days) => {
    const history = historyOf(200, (day) => ({ P1: 10, P3: 0, ...(days.includes(day) && { P2: 10 }) }));
    expect((await planFor({ method, history, fleetSize: 10, totalDemand: 10 })).direct.P1).toBe(10);
  });
});

describe('the first days', () => {
  test('with no history, auto plans from usual demand, and one with none is the median', async () => {
    const plan = await planFor({ fleet: withUsual(60, 20) });
    expect(plan).toMatchObject({ method: 'history', totalDemand: 100, totalDemandEstimated: true });
    expect(plan.history).toBeUndefined();
    expect(plan.direct.P1).toBeGreaterThan(2 * Math.max(plan.direct.P2, plan.direct.P3));
    expect(Math.min(plan.direct.P2, plan.direct.P3)).toBeGreaterThan(10);
  });

  test('one day is not taken for the rule: a reserve is held, and a silent consumer is not written off', async () => {
    const nimble = fleetFrom(100, 'whole', Array(3).fill([1, 1, 0.9]));
    const history = historyOf(1, () => ({ P1: 50, P2: 50, P3: 0 }));
    const plan = await planFor({ fleet: nimble, history, totalDemand: 100 });
    expect(plan.method).toBe('history');
    expect(plan.reserve.A).toBeGreaterThan(10);
    expect(plan.expectedShortfall).toBeGreaterThan(0);
  });

  test.each([0, 40])(
    'usual demand gives way to what is asked for, after %i days of the others',
    async (before) => {
      const sent: number[] = [];
      for (const days of [0, 2, 30]) {
        const history = noisy(before + days, (day) => (day < before ? [30, 20] : [30, 20, 10]));
        sent.push((await planFor({ fleet: withUsual(30, 20, 50), history, totalDemand: 100 })).direct.P3);
      }
      expect(sent[0]).toBeGreaterThan(45);
      expect(sent[1]).toBeLessThan(sent[0]);
      expect(sent[1]).toBeGreaterThan(sent[2] + 10);
      expect(sent[2]).toBeLessThan(20);
    },
  );
});

test('any mix of gaps, closures, usual demand and sizes gives a sound plan', () =>
  forSeedsInTurn(150, async (random) => {
    const figure = () =>
      random.chance(0.3) ? 0 : random.chance(0.8) ? random.int(1, 20) : 10 ** random.real(-9, 11);
    const consumers = fleet.consumers.map((consumer, at) => ({
      ...consumer,
      usualDemand: at === 0 ? 5 : random.chance(0.3) ? figure() : undefined,
      closed: random.chance(0.3)
        ? { weekdays: ['mon', 'tue', 'wed', 'thu'].slice(random.int(0, 3)) }
        : undefined,
    }));
    const history = historyOf(random.int(0, 5) ** 2, () =>
      Object.fromEntries(consumers.filter(() => random.chance(0.6)).map(({ id }) => [id, figure()])),
    );
    const totalDemand = random.chance(0.5) ? random.int(0, 50) : undefined;
    const method = random.chance(0.3) ? 'proportional' : 'auto';
    const plan = await planFor({
      fleet: { ...fleet, consumers },
      history,
      totalDemand,
      method,
      fleetSize: 12,
    });
    expect(planSchema.parse(plan)).toEqual(plan);
    expect(vehiclesIn(plan)).toBe(12);
  }));
