import type { Problem } from '#documents/problem.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { toVector } from '#planning/network-of.js';
import { finalPlan } from '#planning/plan-problem.js';
import { openingOf } from '#planning/play/opening.js';
import { playTogether } from '#planning/play/play-together.js';
import { playRecorded, recordedDayOf } from '#planning/play/recorded-day.js';
import { senderOf } from '#planning/play/sender.js';
import { dateAfter } from '#test/rig/fleets.js';
import { allocationProgram } from './reference/allocation-program.js';
import { loadHighs } from './reference/program.js';
import { DATE, dayOfRides, madeUpDays, onCallFleet, PLAIN_FLEET, REAL_FLEET } from './support/real-fleets.js';
import { percentile, requireSame, timed, timedByTurns, type Figure } from './support/benchmark.js';

const DAYS = 56;
const ROUNDS = 5;

/** A whole plan, with its guarantee and its likely figure, with the order book against without. */
export async function* bookings(): AsyncGenerator<Figure> {
  const history = madeUpDays(PLAIN_FLEET, DAYS);
  const [today] = madeUpDays(PLAIN_FLEET, 1, 2);
  const problem: Problem = { fleet: PLAIN_FLEET, date: DATE, history };
  const [plain, booked] = await timedByTurns(ROUNDS, [
    () => finalPlan(problem),
    () => finalPlan({ ...problem, bookings: today.booked }),
  ]);
  yield { label: 'a plan for 1,000 consumers', value: plain, unit: 'ms' };
  yield { label: 'with bookings', value: booked, unit: 'ms' };
  yield { label: 'its time', value: booked / plain, unit: '×', atMost: 2 };
}

export async function* vehicles(): AsyncGenerator<Figure> {
  const history = madeUpDays(PLAIN_FLEET, DAYS);
  const planFor = (fleet: Fleet): Promise<Plan> => finalPlan({ fleet, date: DATE, history });
  const [plain, real] = await timedByTurns(ROUNDS, [() => planFor(PLAIN_FLEET), () => planFor(REAL_FLEET)]);
  yield { label: 'a plan for 1,000 consumers', value: plain, unit: 'ms' };
  yield { label: 'with kinds, names, loans and hirers', value: real, unit: 'ms' };
  yield { label: 'its time', value: real / plain, unit: '×', atMost: 5 };
  yield* flow(await heldBack(REAL_FLEET));
}

/** Every vehicle waits where it stands, so the flow has the most to do. */
function heldBack(fleet: Fleet): Promise<Plan> {
  const direct = Object.fromEntries(fleet.consumers.map(({ id }) => [id, 0]));
  return finalPlan({ fleet, method: 'minimax', totalDemand: 1, pinned: { direct } });
}

async function* flow(plan: Plan): AsyncGenerator<Figure> {
  const [{ requests }] = madeUpDays(REAL_FLEET, 1, 2);
  // HiGHS is given the linear program, which is far easier for it than the one in whole vehicles.
  const fleet: Fleet = { ...REAL_FLEET, units: 'divisible' };
  const sender = senderOf(fleet);
  const split = {
    direct: toVector(fleet.consumers, plan.direct),
    reserve: toVector(fleet.depots, plan.reserve),
  };
  const opening = openingOf(fleet, sender, { split, placements: plan.placements });
  const asked = toVector(fleet.consumers, requests);
  const { result, milliseconds } = timed(101, () => playTogether(sender, opening, asked));
  const highs = await loadHighs();
  const program = allocationProgram(fleet, plan, requests);
  const theirs = Array.from({ length: ROUNDS }, () => program.solveQuickest(highs));
  requireSame(
    'The least shortfall plus costs',
    result.shortfall + result.cost - (plan.cost ?? 0),
    theirs[0].objective,
  );
  const median = percentile(
    theirs.map((one) => one.milliseconds),
    0.5,
  );
  yield { label: 'the flow', value: milliseconds, unit: 'ms' };
  yield { label: 'HiGHS', value: median, unit: 'ms' };
  yield { label: 'times faster', value: median / milliseconds, unit: '×', atLeast: 30 };
}

export async function* trips(): AsyncGenerator<Figure> {
  const playing = async (
    fleet: Fleet,
    days: number,
    calls: number,
  ): Promise<[plan: () => Promise<Plan>, play: () => void]> => {
    const history = Array.from({ length: days }, (_, day) =>
      dayOfRides(fleet, dateAfter(DATE, day - days), calls, day + 1),
    );
    const plan = (): Promise<Plan> => finalPlan({ fleet, date: DATE, history });
    const { direct, reserve } = await plan();
    const split = { direct: toVector(fleet.consumers, direct), reserve: toVector(fleet.depots, reserve) };
    const sender = senderOf(fleet);
    const play = (): unknown =>
      history.map((day) =>
        playRecorded(sender, split, recordedDayOf(fleet, day, { arrivals: 'one-by-one' })),
      );
    return [plan, play];
  };
  const [[, few], [, many]] = [
    await playing(onCallFleet(100, 10, 30), 10, 300),
    await playing(onCallFleet(100, 10, 300), 10, 3_000),
  ];
  const [short, long] = await timedByTurns(15, [few, many]);
  yield { label: 'playing a day of 300 calls', value: short / 10, unit: 'ms' };
  yield { label: 'of 3,000', value: long / 10, unit: 'ms' };
  yield { label: 'its time', value: long / short, unit: '×', atMost: 12 };

  const [planned, played] = await timedByTurns(ROUNDS, await playing(onCallFleet(100, 10, 60), DAYS, 500));
  yield { label: 'playing 56 days of 500 calls', value: played, unit: 'ms' };
  yield { label: 'a plan from them', value: planned, unit: 'ms' };
  yield { label: 'its time', value: planned / played, unit: '×', atMost: 20 };
}
