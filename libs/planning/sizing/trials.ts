import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import type { SizingRequest, SizingResult } from '#documents/sizing.js';
import type { Stock } from '#documents/vehicles.js';
import { totalOf } from '#rules/tolerances.js';
import type { ShouldStop } from '#solver/model.js';
import { isPooled } from '../arranging/sources.js';
import { backtestDates, requireBookings } from '../backtest/backtest-dates.js';
import { pastDayOf } from '../backtest/backtest-day.js';
import { outlookOf } from '../history/outlook.js';
import { guideDaysOf } from '../look-ahead/guide-days.js';
import { lookAheadOver } from '../look-ahead/look-ahead.js';
import { toVector } from '../network-of.js';
import { splitFor } from '../plan-problem.js';
import { expectedPlayOf } from '../play/expected-play.js';
import { openingOf } from '../play/opening.js';
import { meanPlayed, playRecorded } from '../play/recorded-day.js';
import { hasTrips, senderOf, type Played } from '../play/sender.js';
import { taskOf, withStock, type Task } from '../task.js';

/** How a fleet is tried at one size. */
export interface Trial {
  /** The day whose plan gives the bounds. */
  problem: Problem;
  task: Task;
  over?: SizingResult['over'];
  /** Undefined if there is nothing to expect a day from. */
  play(stock: Stock, plan: Plan): Promise<(Played & { demand: number }) | undefined>;
}

/** On the days that history expects one date to be like. */
export function oneDayTrial(problem: Problem, shouldStop: ShouldStop): Trial {
  const task = taskOf(problem, shouldStop);
  const { fleet } = task.problem;
  // The paper's day is sized, as it is planned, without loans.
  const isPlain = !isPooled(problem) && !hasTrips(fleet) && !fleet.costUnit;
  const depots = fleet.depots.map(({ lendsTo, ...depot }) => depot);
  const played = isPlain ? { ...task, problem: { ...task.problem, fleet: { ...fleet, depots } } } : task;
  return {
    problem,
    task,
    play(_, { direct, reserve, placements }) {
      const split = { direct: toVector(fleet.consumers, direct), reserve: toVector(fleet.depots, reserve) };
      return Promise.resolve(task.expected && expectedPlayOf(played, { split, placements }));
    },
  };
}

/** On recorded dates, each planned in its own morning, as a backtest does. */
export function recordedTrial(problem: Problem, over: Over, shouldStop: ShouldStop): Trial {
  const { fleet, history = [], method, hedge, pinned } = problem;
  const options = { ...over, pinned, ranges: problem.ranges === 'history' ? problem.ranges : undefined };
  if (hasTrips(fleet)) options.arrivals = 'one-by-one';
  const dates = backtestDates(history, { ...options, methods: [method ?? 'history'] }, fleet.consumers);
  if (over.bookings) requireBookings(history.some(({ date, booked }) => booked && dates.includes(date)));

  const days = dates.map((date) => {
    const { morning: bare, real } = pastDayOf({ fleet, history, date, options });
    const morning = { ...bare, method, hedge };
    const outlook = morning.fleet.sending === 'look-ahead' ? outlookOf(morning) : undefined;
    const sender = senderOf(
      fleet,
      outlook && lookAheadOver(morning, outlook.used ? guideDaysOf(outlook) : []),
    );
    return { morning, real, sender, demand: totalOf(real.requests), task: taskOf(morning, shouldStop) };
  });
  const busiest = days.reduce((most, day) => (day.demand > most.demand ? day : most));
  return {
    problem: busiest.morning,
    // The kinds are chosen for ordinary days, with all the history in view.
    task: taskOf({ ...days.at(-1)!.morning, totalDemand: undefined, bookings: undefined }, shouldStop),
    over: { from: dates[0], to: dates.at(-1)!, days: dates.length },
    async play(stock) {
      const plays: Played[] = [];
      for (const { morning, real, sender, task } of days) {
        const outcome = await splitFor(morning, withStock(task, stock));
        plays.push(playRecorded(sender, openingOf(fleet, sender, outcome), real));
      }
      return {
        ...meanPlayed(plays),
        demand: days.reduce((sum, { demand }) => sum + demand, 0) / days.length,
      };
    },
  };
}

type Over = NonNullable<SizingRequest['over']>;
