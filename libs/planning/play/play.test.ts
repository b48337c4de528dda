import { costOf } from '#documents/allocation.js';
import { sumOf } from '#documents/values.js';
import { DayInMemory, solved } from '#test/support/day-spec.js';
import { diceOf } from '#test/support/dice.js';
import { dateOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { forSeedsInTurn, seededRandom } from '#test/support/random.js';
import { dayOfCalls, randomCalls, randomRealFleet, someAbilities } from '#test/support/real-fleets.js';
import { hindsightOn } from '../backtest/hindsight.js';
import { toVector } from '../network-of.js';
import { finalPlan } from '../plan-problem.js';
import { openingOf } from './opening.js';
import { playOneByOne } from './play-one-by-one.js';
import { playRecorded, recordedDayOf } from './recorded-day.js';
import { hasTrips, senderOf } from './sender.js';

const minuteOf = (time: string) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3)) - 480;

/** Gives the rules each call, and each vehicle's return once its trip is over. */
function dispatched(problem, plan, calls) {
  const memory = new DayInMemory({ fleet: problem.fleet });
  memory.apply(solved(problem, plan));
  const due = [];
  const apply = (change) => {
    for (const { data } of memory.apply(change))
      for (const { to, vehicles, name, kind } of data.transfers ?? []) {
        const trip = problem.fleet.consumers.find(({ id }) => id === to?.consumer)?.tripMinutes;
        if (trip)
          due.push({
            type: 'Return',
            consumer: to.consumer,
            vehicle: name,
            vehicles,
            kind,
            minute: change.minute + trip,
          });
      }
    due.sort((first, second) => first.minute - second.minute);
  };
  const runUntil = (minute: number) => {
    while (due[0]?.minute <= minute) apply(due.shift());
  };
  for (const { at, consumer, demand } of calls) {
    runUntil(minuteOf(at));
    apply({ type: 'ReceiveRequests', add: { [consumer]: demand }, minute: minuteOf(at) });
  }
  runUntil(minuteOf('23:59'));
  return memory.day.allocation;
}

test('a day that is played by the clock comes out as the rules dispatch it, and no better than hindsight', async () => {
  let [losing, paying] = [0, 0];
  await forSeedsInTurn(Number(process.env.SEEDS ?? 60), async (seed) => {
    const dice = diceOf(seed);
    const written = randomRealFleet(dice, [
      ...someAbilities(dice).filter((one) => one !== 'capacity'),
      'trips',
    ]);
    // Vehicles that carry one load each are alike, whichever of them the rules take to be back first.
    const consumers = written.consumers.map((one) => ({
      ...one,
      onCall: true,
      directRate: 1,
      reserveRate: 1,
    }));
    const history = [dayOfCalls(dateOf(0), randomCalls(dice, written, 20))];
    const problem = problemFrom({ fleet: { ...written, consumers }, history, date: '2026-03-02' });
    const { fleet } = problem;
    if (!hasTrips(fleet)) return;
    const plan = await finalPlan(problem);
    const calls = randomCalls(dice, fleet, 25);

    const sender = senderOf(fleet);
    const split = {
      direct: toVector(fleet.consumers, plan.direct),
      reserve: toVector(fleet.depots, plan.reserve),
    };
    const real = recordedDayOf(fleet, dayOfCalls('2026-03-02', calls), { arrivals: 'one-by-one' });
    const played = playRecorded(
      sender,
      openingOf(fleet, sender, { split, placements: plan.placements }),
      real,
    );
    const allocation = dispatched(problem, plan, calls);

    expect(played).toEqual({
      shortfall: expect.closeTo(allocation.shortfall, 6),
      unmet: expect.closeTo(sumOf(allocation.unmet), 6),
      loanCost: expect.closeTo(allocation.loanCost ?? 0, 6),
      cost: expect.closeTo(costOf(allocation) + (plan.cost ?? 0), 6),
    });
    const best = hindsightOn(problem, real);
    expect(best.shortfall + best.cost).toBeLessThanOrEqual(played.shortfall + played.cost + 1e-6);
    losing += Number(played.shortfall > 0);
    paying += Number(played.cost > 0);
  });
  expect(Math.min(losing, paying)).toBeGreaterThan(10);
});

test.each([
  [3, 2],
  [8, 6],
  [20, 21],
])(
  "%d vehicles under a load of %d lose the share of Poisson calls that Erlang's formula gives",
  (vehicles, load) => {
    const trip = 2;
    const written = fleetFrom(vehicles, 'whole', [[1, 1, 1]]);
    const consumers = [{ ...written.consumers[0], onCall: true, tripMinutes: trip, waitMinutes: 0 }];
    const sender = senderOf(problemFrom({ fleet: { ...written, consumers } }).fleet);
    const random = seededRandom(vehicles);
    let [asked, lost] = [0, 0];
    while (asked < 100_000) {
      const minutes: number[] = [];
      for (let minute = 0; (minute -= (Math.log(1 - random.real(0, 1)) * trip) / load) < 1_439;)
        minutes.push(minute);
      const order = { consumer: minutes.map(() => 0), total: minutes.map((_, at) => at + 1), minutes };
      lost += playOneByOne(
        sender,
        { direct: Float64Array.of(0), reserve: Float64Array.of(vehicles) },
        order,
      ).unmet;
      asked += minutes.length;
    }
    let blocking = 1;
    for (let count = 1; count <= vehicles; count++) blocking = (load * blocking) / (count + load * blocking);
    expect(Math.abs(lost / asked / blocking - 1)).toBeLessThan(0.04);
  },
);

test.each([
  [
    'a direct vehicle joins the reserve after its trip',
    [1, 0],
    [
      [0, 2],
      [30, 1],
      [60, 1],
    ],
    0,
  ],
  [
    'a part load is finished when its vehicle is back',
    [0, 1],
    [
      [0, 1],
      [30, 2],
      [31, 1],
    ],
    1,
  ],
  [
    'the room in a vehicle that is out serves a later call',
    [0, 1],
    [
      [0, 1],
      [10, 1],
    ],
    0,
  ],
])('%s', (_, [direct, reserve], calls, unmet) => {
  const written = fleetFrom(1, 'whole', [[1, 2, 2]]);
  const consumers = [{ ...written.consumers[0], tripMinutes: 30, waitMinutes: 0 }];
  const sender = senderOf(problemFrom({ fleet: { ...written, consumers } }).fleet);
  let total = 0;
  const order = {
    consumer: calls.map(() => 0),
    total: calls.map(([, demand]) => (total += demand)),
    minutes: calls.map(([minute]) => minute),
  };
  expect(
    playOneByOne(sender, { direct: Float64Array.of(direct), reserve: Float64Array.of(reserve) }, order).unmet,
  ).toBe(unmet);
});
