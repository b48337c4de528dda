import { totalOf } from '#rules/tolerances.js';
import type { Outcome, Task } from '../task.js';
import { clockDaysOf } from './clock-days.js';
import { openingOf, type Opening } from './opening.js';
import { playOneByOne } from './play-one-by-one.js';
import { playTogether } from './play-together.js';
import { meanPlayed } from './recorded-day.js';
import { hasTrips, senderOf, type Played } from './sender.js';
/** The mean over the days that the task expects, first come, with all that the fleet may borrow and hire. */
export function expectedPlayOf(
  task: Task,
  placed: Pick<Outcome, 'split' | 'placements'> | { opening: Opening },
): Played & { demand: number } {
  const {
    problem: { fleet },
    promised,
    expected,
  } = task;
  const sender = senderOf(fleet);
  const opening = 'opening' in placed ? placed.opening : openingOf(fleet, sender, placed);
  if (expected && hasTrips(fleet)) {
    const days = clockDaysOf(task);
    const nothing = { direct: opening.direct.map(() => 0), reserve: opening.reserve.map(() => 0) };
    const meanWith = (start: Opening): Played =>
      meanPlayed(
        days.map(({ order }) => playOneByOne(sender, start, order)),
        days.map(({ probability }) => probability),
      );
    return {
      ...meanWith(opening),
      get demand() {
        return meanWith(nothing).unmet;
      },
    };
  }
  // With nothing to learn from, only the order book is expected.
  const { probability, requests } = expected?.scenarios ?? {
    probability: [1],
    requests: [promised ?? opening.direct.map(() => 0)],
  };
  const demand = requests.reduce((sum, day, at) => sum + probability[at] * totalOf(day), 0);
  return {
    ...meanPlayed(
      requests.map((day) => playTogether(sender, opening, day)),
      probability,
    ),
    demand,
  };
}
