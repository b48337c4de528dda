import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { seededRandom } from '#test/support/random.js';
import { allocateRequests } from '../allocate-requests.js';
import { finalPlan } from '../plan-problem.js';

test('it holds on about nine fresh days in ten, far below the worst case', async () => {
  const rows = [...'AAAABBBB'].map((depot, at): [number, number, number, string] => [
    1 + (at % 4),
    5,
    4,
    depot,
  ]);
  const { fleet } = problemFrom({ fleet: fleetFrom(22, 'whole', rows) });
  const random = seededRandom(5);
  const someDay = () => {
    const requests = Object.fromEntries(fleet.consumers.map(({ id }) => [id, 0]));
    for (let order = 0; order < 34; order++) requests[`P${random.int(1, 8)}`] += 3;
    return requests;
  };

  let [held, served] = [0, 0];
  for (let fleets = 0; fleets < 5; fleets++) {
    const plan = await finalPlan({ fleet, history: historyOf(60, someDay), totalDemand: 102 });
    expect(plan.likely!.shortfall).toBeLessThan(plan.worstCase / 3);
    for (let day = 0; day < 100; day++) {
      const { shortfall, unmet } = allocateRequests({ fleet, plan, requests: someDay() });
      held += +(shortfall <= plan.likely!.shortfall);
      served += +(
        1 - Object.values(unmet).reduce((sum, demand) => sum + demand) / 102 >=
        plan.likely!.servedShare
      );
    }
  }
  for (const count of [held, served]) {
    expect(count / 500).toBeGreaterThan(0.85);
    expect(count / 500).toBeLessThan(0.98);
  }
});

describe('for three vehicles, which P1 asks for before P2 asks for two', () => {
  const calls = (first: string, second: string) => [
    { at: first, consumer: 'P1', demand: 3 },
    { at: second, consumer: 'P2', demand: 2 },
  ];
  const likelyFor = async (days: number, day: object, fields: object = {}) => {
    const fleet = {
      ...fleetFrom(3, 'whole', [
        [1, 1, 1],
        [5, 1, 1],
      ]),
      ...fields,
    };
    const history = historyOf(days, () => ({ P1: 3, P2: 2 })).map((each) => ({ ...each, ...day }));
    const options = { date: dateOf(30), totalDemand: 5, method: 'minimax', pinned: { reserve: { A: 3 } } };
    return (await finalPlan(problemFrom({ fleet, history, ...options }))).likely;
  };

  test('there is none with under two weeks of history', async () => {
    expect(await likelyFor(13, {})).toBeUndefined();
    expect(await likelyFor(14, {})).toMatchObject({ confidence: 0.9 });
  });

  test.each([
    ['no times', {}, {}, 2],
    ['one batch a day', { calls: calls('08:00', '08:00') }, {}, 2],
    ['calls, served first come', { calls: calls('08:00', '09:00') }, {}, 10],
    ['calls, with look-ahead', { calls: calls('08:00', '09:00') }, { sending: 'look-ahead' }, 2],
  ])('it follows how the fleet works: %s', async (_, day, fields, shortfall) => {
    expect(await likelyFor(28, day, fields)).toEqual({ confidence: 0.9, shortfall, servedShare: 0.6 });
  });
});
