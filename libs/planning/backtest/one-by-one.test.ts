import { backtestRequestSchema } from '#documents/backtest.js';
import { parseDocument } from '#documents/parse-document.js';
import type { HistoryDay } from '#documents/problem.js';
import { send } from '#rules/sending/send.js';
import { unmetOf } from '#rules/sending/network.js';
import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { randomNetwork, randomSplit } from '#test/support/random-fleets.js';
import { forSeeds } from '#test/support/random.js';
import { recordedOrder } from '../play/call-order.js';
import { playOneByOne } from '../play/play-one-by-one.js';
import { backtestDay } from './backtest-day.js';
import { senderOf } from '../play/sender.js';
import { sheetSplit } from './sheet-split.js';
import { summariseBacktest } from './summarise-backtest.js';

/** Three vehicles wait at A. P1 asks for 3, and P2, which matters five times as much, for 2. */
const pair = fleetFrom(3, 'whole', [
  [1, 1, 1],
  [5, 1, 1],
]);
const untimed = historyOf(21, () => ({ P1: 3, P2: 2 }));
const calls = [
  { at: '08:00', consumer: 'P1', demand: 3 },
  { at: '09:00', consumer: 'P2', demand: 2 },
];
const timed = untimed.map((day) => ({ ...day, calls }));

async function scores(history: HistoryDay[], fields: object, document: object = pair) {
  const date = dateOf(20);
  const options = parseDocument(backtestRequestSchema, {
    from: date,
    to: date,
    methods: ['history', 'fixed-share'],
    arrivals: 'one-by-one',
    pinned: { reserve: { A: 3 } },
    ...fields,
  });
  const { fleet } = problemFrom({ fleet: document });
  return summariseBacktest([await backtestDay({ fleet, history, date, options })]).methods;
}

test.each([
  [{ arrivals: 'together' }, 2, 2],
  [{}, 10, 10],
  [{ sending: 'look-ahead' }, 2, 10],
])('with %j, recorded calls leave %d, and the spreadsheet %d', async (fields, own, spreadsheet) => {
  expect(await scores(timed, fields)).toMatchObject({
    history: { meanShortfall: own, likelyHeld: 1, days: [{ likelyShortfall: own }] },
    'fixed-share': { meanShortfall: spreadsheet },
  });
});

test('a day with no times is the mean of ten shuffles, which are the same on every run', async () => {
  const { history } = await scores(untimed, {});
  const callingFirst = (10 * (history.meanShortfall - 2)) / 8;
  expect([2, 3, 4, 5, 6, 7, 8]).toContainEqual(expect.closeTo(callingFirst));
  expect((await scores(untimed, {})).history).toEqual(history);
});

test('what is held for a caller that never comes is not released', async () => {
  const alone = { date: dateOf(20), requests: { P1: 3 }, calls: calls.slice(0, 1) };
  const fields = { sending: 'look-ahead', withholdTotal: true };
  expect((await scores(timed.with(20, alone), fields)).history.meanShortfall).toBe(2);
});

test.each(['together', 'one-by-one'])(
  'loans are costed apart, and the spreadsheet makes none (%s)',
  async (arrivals) => {
    const depots = [{ id: 'A', lendsTo: { B: 0.5 } }, { id: 'B' }];
    const lending = {
      ...fleetFrom(3, 'whole', [
        [1, 1, 1, 'B'],
        [5, 1, 1, 'B'],
      ]),
      depots,
    };
    expect(await scores(timed, { arrivals, sending: 'look-ahead' }, lending)).toMatchObject({
      history: { meanShortfall: 2, meanLoanCost: 1.5 },
      'fixed-share': { meanShortfall: 13, meanLoanCost: 0 },
    });
  },
);

test('first come, call by call, is the released rule', () => {
  forSeeds(200, (random) => {
    const network = randomNetwork(random, {
      whole: random.chance(0.5),
      consumers: 5,
      depots: 2,
      decimals: true,
    });
    const split = randomSplit(random, network, 2, 9);
    const [requests, sent] = [new Float64Array(5), new Float64Array(5)];
    const waiting = split.reserve.slice();
    const order = { consumer: [] as number[], total: [] as number[] };
    for (let call = 0; call < 12; call++) {
      const caller = random.int(0, 4);
      order.consumer.push(caller);
      order.total.push((requests[caller] += random.int(1, 40) / 10));
      const covered = sent.map(
        (out, at) => network.directRate[at] * split.direct[at] + network.reserveRate[at] * out,
      );
      const unmet = unmetOf(network, split.direct, sent, requests);
      send({ network, links: [], requests, unmet, covered, waiting, lendable: waiting }).more.forEach(
        (more, at) => {
          sent[at] += more;
          waiting[network.depotOf[at]] -= more;
        },
      );
    }
    const unmet = unmetOf(network, split.direct, sent, requests).reduce((sum, demand) => sum + demand);
    expect(playOneByOne({ network, links: [] }, split, order).unmet).toBeCloseTo(unmet, 9);
  });
});

test('calls that a correction has outdated are scaled to the totals', () => {
  const recorded = { consumer: [0, 1, 0], demand: [2, 5, 2], minutes: [1, 2, 3] };
  expect(recordedOrder(Float64Array.of(8, 0, 3), recorded)).toEqual({
    consumer: [0, 1, 0, 2],
    total: [4, 0, 8, 3],
    minutes: [1, 2, 3, 3],
  });
});

describe('fixed-share', () => {
  const splitFor = async (history: HistoryDay[], closed?: object) => {
    const fleet = fleetFrom(10, 'whole', [
      [1, 5, 4],
      [1, 5, 4],
    ]);
    Object.assign(fleet.consumers[1], closed);
    const problem = problemFrom({
      fleet,
      history,
      totalDemand: 50,
      ...(closed && { pinned: { direct: { P2: 4 } } }),
    });
    const { direct, reserve } = (
      await sheetSplit('fixed-share', problem, senderOf(problem.fleet), 'together')
    ).split;
    return [...direct, ...reserve];
  };
  const steady = historyOf(28, () => ({ P1: 25, P2: 25 }));

  test('holds nothing for steady demand, and everything for demand that swings', async () => {
    expect(await splitFor(steady)).toEqual([5, 5, 0]);
    expect(await splitFor(historyOf(28, (day) => ({ [`P${1 + (day % 2)}`]: 50 })))).toEqual([0, 0, 10]);
  });

  test('gives a closed consumer nothing, pinned or not', async () => {
    expect((await splitFor(steady, { closed: { dates: [dateOf(28)] } }))[1]).toBe(0);
  });
});
