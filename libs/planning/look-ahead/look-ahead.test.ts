import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';
import { pricesSchema } from '#documents/event-data.js';
import { send } from '#rules/sending/send.js';
import { dateOf, historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { forSeeds } from '#test/support/random.js';
import { networkOf, toNonZeroFigures, toVector } from '../network-of.js';
import { loanLinksOf } from '#rules/sending/pools.js';
import { lookAheadFor } from './look-ahead.js';

const fleetOf = (rows: Parameters<typeof fleetFrom>[2], fields: object = {}, units = 'whole') =>
  problemFrom({ fleet: { ...fleetFrom(9, units, rows), ...fields } }).fleet;

/** P2 matters five times as much as P1. */
const pair = fleetOf([
  [1, 1, 1],
  [5, 1, 1],
]);
const steady = historyOf(20, () => ({ P1: 4, P2: 2 }));

interface Moment {
  requests: Figures;
  waiting: number[];
  sent?: Figures;
  minutes?: number;
}

function dayOf(fleet: Fleet, history: HistoryDay[], total?: number) {
  const plan = { totalDemand: total ?? 1, totalDemandEstimated: total === undefined };
  const lookAhead = lookAheadFor({ fleet, date: dateOf(20), plan, history });
  const [network, links] = [networkOf(fleet), loanLinksOf(fleet)];
  return (moment: Moment) => {
    const requests = toVector(fleet.consumers, moment.requests);
    const covered = toVector(fleet.consumers, moment.sent).map((sent, at) => sent * network.reserveRate[at]);
    const unmet = requests.map((request, at) => Math.max(0, request - covered[at]));
    const waiting = Float64Array.from(moment.waiting);
    const board = { network, links, requests, unmet, waiting, lendable: waiting };
    const heard = Uint8Array.from(fleet.consumers, ({ id }) => +(id in moment.requests));
    const soFar = { covered, heard, minutes: moment.minutes };
    const prices = lookAhead.pricesFor(board, soFar);
    const { more, loans } = send(board, prices && pricesSchema.parse(JSON.parse(JSON.stringify(prices))));
    const heldFor = lookAhead.heldFor(board, soFar, 0).map((at) => fleet.consumers[at].id);
    return { prices, loans, heldFor, sent: toNonZeroFigures(fleet.consumers, more) };
  };
}

describe('with one call each', () => {
  test.each(['whole', 'divisible'] as const)(
    '%s vehicles are kept for a caller that matters more',
    (units) => {
      const { sent, heldFor } = dayOf({ ...pair, units }, steady, 6)({ requests: { P1: 4 }, waiting: [3] });
      expect(sent).toEqual({ P1: 1 });
      expect(heldFor).toEqual(['P2']);
    },
  );

  test('what is left of the total sets how many', () => {
    expect(dayOf(pair, steady, 6)({ requests: { P1: 5 }, waiting: [3] }).sent).toEqual({ P1: 2 });
  });

  test('a load as good as any to come is not kept waiting', () => {
    expect(dayOf(pair, steady, 6)({ requests: { P2: 2 }, waiting: [1] }).sent).toEqual({ P2: 1 });
  });

  test.each([
    ['the total has come', steady, 4, { P1: 4 }],
    ['the total is overshot', steady, 3, { P1: 4 }],
    ['everyone has called', steady, 6, { P1: 4, P2: 0 }],
    ['everyone has called, with no total', steady, undefined, { P1: 4, P2: 0 }],
    ['there is no history', [], 6, { P1: 4 }],
  ])('nothing is held when %s', (_, history, total, requests) => {
    expect(dayOf(pair, history, total)({ requests, waiting: [3] })).toEqual({
      prices: undefined,
      loans: [],
      heldFor: [],
      sent: { P1: 3 },
    });
  });

  test('nothing is kept for a consumer that is closed', () => {
    const consumers = [pair.consumers[0], { ...pair.consumers[1], closed: { dates: [dateOf(20)] } }];
    expect(dayOf({ ...pair, consumers }, steady, 6)({ requests: { P1: 4 }, waiting: [3] }).sent).toEqual({
      P1: 3,
    });
  });

  test('a consumer and a depot that history has never seen are served', () => {
    const grown = fleetOf([
      [1, 1, 1],
      [5, 1, 1],
      [2, 1, 1, 'B'],
    ]);
    expect(dayOf(grown, steady, 9)({ requests: { P3: 2 }, waiting: [3, 1] }).sent).toEqual({ P3: 1 });
  });

  test("a lender's price is part of a loan's cost", () => {
    const depots = [{ id: 'A' }, { id: 'B', lendsTo: { A: 0.5 } }];
    const day = dayOf(
      fleetOf(
        [
          [1, 1, 1],
          [5, 1, 1, 'B'],
        ],
        { depots },
      ),
      steady,
      6,
    );
    expect(day({ requests: { P1: 4 }, waiting: [0, 2] }).loans).toEqual([]);
    expect(day({ requests: { P1: 4, P2: 1 }, sent: { P2: 1 }, waiting: [0, 2] }).loans).toEqual([
      { from: 1, to: 0, vehicles: 2 },
    ]);
  });

  test('a depot keeps vehicles for a caller that it may lend to', () => {
    const depots = [{ id: 'A', lendsTo: { B: 0.5 } }, { id: 'B' }];
    const day = dayOf(
      fleetOf(
        [
          [1, 1, 1],
          [5, 1, 1, 'B'],
        ],
        { depots },
      ),
      steady,
      6,
    );
    expect(day({ requests: { P1: 4 }, waiting: [3, 0] })).toMatchObject({ sent: { P1: 1 }, heldFor: ['P2'] });
  });
});

describe('with times', () => {
  const timed = (...calls: [string, string, number][]) =>
    steady.map((day) => ({
      ...day,
      calls: calls.map(([at, consumer, demand]) => ({ at, consumer, demand })),
    }));
  const twice = timed(['08:00', 'P2', 1], ['09:00', 'P1', 4], ['15:00', 'P2', 1]);
  const morning = { requests: { P2: 1, P1: 4 }, sent: { P2: 1 }, waiting: [3] };

  test('a consumer that usually calls again is expected to, whatever the clock says', () => {
    for (const minutes of [undefined, 0, 1_439])
      expect(dayOf(pair, twice, 6)({ ...morning, minutes }).sent).toEqual({ P1: 2 });
  });

  test('one that calls once a day is not', () => {
    const once = timed(['09:00', 'P1', 4], ['15:00', 'P2', 2]);
    expect(dayOf(pair, once, 6)(morning).sent).toEqual({ P1: 3 });
  });

  test('days with no times borrow those of the others', () => {
    expect(dayOf(pair, [...steady.slice(0, 19), twice[19]], 6)(morning).sent).toEqual({ P1: 2 });
  });

  test("with no total, prices fall to 0 by the clock, which counts from the day's start", () => {
    const night = timed(['22:00', 'P2', 1], ['23:00', 'P1', 4], ['02:00', 'P2', 1]);
    const day = dayOf({ ...pair, dayStartsAt: '20:00' }, night);
    expect(day({ ...morning, minutes: 5 * 60 }).sent).toEqual({ P1: 2 });
    expect(day({ ...morning, minutes: 7 * 60 }).prices).toBeUndefined();
  });

  test('a part load counts for more if its consumer is likely to fill the vehicle', () => {
    const vans = fleetOf([
      [4, 4, 4],
      [2.5, 4, 4],
    ]);
    const moment = { requests: { P1: 1 }, waiting: [1] };
    const often = timed(['08:00', 'P1', 1], ['09:00', 'P1', 3], ['15:00', 'P2', 2]);
    expect(dayOf(vans, often, 6)(moment).sent).toEqual({ P1: 1 });
    expect(dayOf(vans, steady, 3)(moment).sent).toEqual({});
  });
});

test('prices are those that a node with no memory of the day would give', () => {
  let priced = 0;
  forSeeds(12, (random) => {
    const rows = [...'AABBCC'].map((depot): [number, number, number, string] => [
      random.int(1, 5),
      3,
      3,
      depot,
    ]);
    const depots = [{ id: 'A', lendsTo: { B: 1 } }, { id: 'B', lendsTo: { A: 2 } }, { id: 'C' }];
    const fleet = fleetOf(rows, { depots }, random.chance(0.5) ? 'whole' : 'divisible');
    const isTimed = random.chance(0.5);
    const history = historyOf(8, () => ({})).map(({ date, requests }) => {
      const calls = Array.from({ length: 9 }, (_, hour) => ({
        at: `0${hour}:00`,
        consumer: `P${random.int(1, 6)}`,
        demand: random.int(1, 9),
      }));
      for (const { consumer, demand } of calls) requests[consumer] = (requests[consumer] ?? 0) + demand;
      return { date, requests, ...(isTimed && { calls }) };
    });
    const total = random.chance(0.7) ? 400 : undefined;
    const day = dayOf(fleet, history, total);
    const moment = { requests: {} as Figures, sent: {} as Figures, waiting: [4, 4, 4] };
    for (let call = 0; call < 10; call++) {
      const id = `P${random.int(1, 6)}`;
      if (random.chance(0.6)) moment.requests[id] = random.int(0, 6);
      else if (random.chance(0.5)) moment.sent[id] = random.int(0, 2);
      else moment.waiting[random.int(0, 2)] = random.int(0, 5);
      const answer = day(moment);
      expect(answer).toEqual(dayOf(fleet, history, total)(moment));
      priced += +Boolean(answer.prices?.offers.some(({ price }) => price > 0));
    }
  });
  expect(priced).toBeGreaterThan(10);
});

test('the record names only the depots that send, however many have someone waiting', () => {
  const depots = Array.from({ length: 50 }, (_, at) => `D${at}`);
  const fleet = fleetOf(
    depots.flatMap((depot): Parameters<typeof fleetOf>[0] => [
      [1, 1, 1, depot],
      [5, 1, 1, depot],
    ]),
  );
  const ids = fleet.consumers.map(({ id }) => id);
  const history = historyOf(20, () => Object.fromEntries(ids.map((id) => [id, 2])));
  const requests = Object.fromEntries(ids.filter((_, at) => at % 2 === 0 || at === 1).map((id) => [id, 2]));
  const { prices } = dayOf(fleet, history, 200)({ requests, waiting: depots.map(() => 2) });
  expect(prices).toEqual({ offers: [{ depot: 0, vehicles: 2, price: 0 }] });
});
