import { loadHighs } from '../../../bench/reference/program.js';
import { scenarioProgram } from '../../../bench/reference/scenario-program.js';
import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { unpinnedSupply } from '#test/support/random-fleets.js';
import { seededRandom } from '#test/support/random.js';
import { backtestRequestSchema, backtestResultSchema } from '#documents/backtest.js';
import { parseDocument } from '#documents/parse-document.js';
import { sumOf } from '#documents/values.js';
import { allocateRequests } from '../allocate-requests.js';
import { networkOf, toVector } from '../network-of.js';
import { finalPlan } from '../plan-problem.js';
import { backtestDates } from './backtest-dates.js';
import { backtestDay } from './backtest-day.js';
import { summariseBacktest } from './summarise-backtest.js';

const { fleet } = problemFrom({
  fleet: fleetFrom(9, 'whole', [
    [3, 4, 3],
    [2, 5, 2],
    [1, 3, 3, 'B'],
  ]),
});
const random = seededRandom(3);
const history = historyOf(30, () => ({
  P1: random.int(0, 25),
  P2: random.int(0, 25),
  P3: random.int(0, 25),
}));
const methods = ['history', 'proportional', 'minimax', 'classic', 'auto'] as const;
const requestFor = (fields: object = {}) =>
  parseDocument(backtestRequestSchema, { from: dateOf(20), to: dateOf(24), methods, ...fields });

test.each([{}, { withholdTotal: true }, { ranges: 'history' as const }])(
  'no day sees its own split or a later day (%j)',
  async (fields) => {
    const options = requestFor(fields);
    const [date, earlier] = [dateOf(20), history.slice(0, 20)];
    const { withholdTotal, ranges } = options;
    const known = { fleet, date, history: earlier, ranges, totalDemand: withholdTotal ? undefined : 60 };
    const blindPlans = await Promise.all(methods.map((method) => finalPlan({ ...known, method })));

    // Whatever the day and its future hold, the scores are those of plans made without either.
    for (const id of ['P1', 'P2', 'P3']) {
      const requests = { [id]: 60 };
      const future = Array.from({ length: 40 }, (_, day) => ({ date: dateOf(20 + day), requests }));
      const result = await backtestDay({ fleet, history: [...future, ...earlier], date, options });
      expect(methods.map((method) => result.methods[method].shortfall)).toEqual(
        blindPlans.map((plan) => allocateRequests({ fleet, plan, requests }).shortfall),
      );
    }
  },
);

test('hindsight is the optimum that HiGHS finds for the real requests, and no method beats it', async () => {
  const highs = await loadHighs();
  const network = networkOf(fleet);
  for (const { date, requests } of history.slice(20)) {
    const result = await backtestDay({ fleet, history, date, options: requestFor({ fleetSize: 8 }) });
    const day = { probability: Float64Array.of(1), requests: [toVector(fleet.consumers, requests)] };
    const { objective } = scenarioProgram(network, unpinnedSupply(network, 8), day).solve(highs);
    expect(result.hindsight).toMatchObject({
      date,
      shortfall: expect.closeTo(objective, 4),
      demand: sumOf(requests),
    });
    for (const { shortfall } of Object.values(result.methods))
      expect(shortfall).toBeGreaterThanOrEqual(result.hindsight.shortfall);
  }
});

test('the summary puts the days in order, and averages over all of them', () => {
  const day = (date: string, shortfall: number, demand: number, unmet: number) => ({
    date,
    methods: { history: { date, shortfall, demand, unmet } },
    hindsight: { date, shortfall: 0, demand, unmet: 0 },
  });
  const result = summariseBacktest([
    day(dateOf(2), 9, 30, 7),
    day(dateOf(0), 3, 10, 3),
    day(dateOf(1), 0, 0, 0),
  ]);
  expect(backtestResultSchema.parse(result)).toMatchObject({
    methods: {
      history: {
        meanShortfall: 4,
        worstShortfall: 9,
        servedShare: 0.75,
        days: [0, 1, 2].map((at) => ({ date: dateOf(at) })),
      },
    },
    hindsight: { meanShortfall: 0, servedShare: 1 },
  });
});

describe('the days to score', () => {
  test('are the recorded ones in the span', () => {
    const gappy = history.filter(({ date }) => date !== dateOf(22)).reverse();
    expect(backtestDates(gappy, requestFor())).toEqual([20, 21, 23, 24].map(dateOf));
  });

  test('may start on the first day only if nothing needs history', () => {
    expect(backtestDates(history, requestFor({ from: dateOf(0), methods: ['auto'] }))).toHaveLength(25);
    expect(() => backtestDates(history, requestFor({ from: dateOf(0) }))).toThrow(`Start after ${dateOf(0)}`);
  });

  test('may start on it with usual demand to go by', async () => {
    const consumers = fleet.consumers.map((consumer) => ({ ...consumer, usualDemand: 12 }));
    const options = requestFor({
      from: dateOf(0),
      methods: ['history', 'fixed-share'],
      arrivals: 'one-by-one',
    });
    const [date] = backtestDates(history, options, consumers);
    const { methods } = await backtestDay({ fleet: { ...fleet, consumers }, history, date, options });
    expect(methods).toMatchObject({ history: { date: dateOf(0) }, 'fixed-share': { date: dateOf(0) } });
  });

  test('must exist', () => {
    expect(() => backtestDates(history.slice(0, 5), requestFor())).toThrow(
      `from ${dateOf(0)} to ${dateOf(4)}`,
    );
  });
});

test.each([
  [{ to: dateOf(19) }, /^to .*Before the first day/],
  [{ methods: ['history', 'history'] }, /listed twice/],
  [{ methods: ['minimax'], hedge: 0.1 }, /^hedge/],
  [{ totalDemand: 5 }, /Unknown field/],
])('a request with %j is refused', (fields, message) => {
  expect(() => requestFor(fields)).toThrow(message);
});
