import { totalOf } from '../rounding.js';
import { gammaDraws, roundedAlong } from './draws.js';
import type { PastDay } from './past-day.js';
import type { Profile } from './profile.js';

/** A consumer with this many known days repeats them. One with fewer is drawn from its profile. */
const ENOUGH_TO_REPEAT = 14;

/** Fills in the requests that are NaN with what their consumer might have asked for on so busy a day. */
export function withUnknownsFilled(days: PastDay[], profile: Profile): PastDay[] {
  const { known, mean, dispersion, activity, areCounts } = profile;
  if (known.every((count) => count === days.length)) return days;
  const filled = days.map(({ requests }) => requests.slice());
  const everyDay = [...days.keys()];
  known.forEach((count, consumer) => {
    if (count === days.length) return;
    const isUnknown = (day: number): boolean => Number.isNaN(days[day].requests[consumer]);
    const unknown = everyDay.filter(isUnknown);
    const ordinary =
      count < ENOUGH_TO_REPEAT
        ? gammaDraws(unknown.length, dispersion[consumer], consumer).map((draw) => draw * mean[consumer])
        : donorsFor(
            days,
            unknown,
            everyDay.filter((day) => !isUnknown(day)),
          ).map((donor) => days[donor].requests[consumer] / activity[donor]);
    const guesses = Float64Array.from(unknown, (day, at) => ordinary[at] * activity[day]);
    (areCounts ? roundedAlong(guesses, consumer) : guesses).forEach(
      (guess, at) => (filled[unknown[at]][consumer] = guess),
    );
  });
  return filled.map((requests, day) => ({ age: days[day].age, requests, total: totalOf(requests) }));
}

/** For each unknown day, a known one of the same weekday if there is any. They take turns, the latest first. */
function donorsFor(days: PastDay[], unknown: number[], known: number[]): number[] {
  const byWeekday = Array.from({ length: 7 }, (_, weekday) =>
    known.filter((day) => days[day].age % 7 === weekday),
  );
  const turns = new Array<number>(7).fill(0);
  return unknown
    .toReversed()
    .map((day) => {
      const weekday = days[day].age % 7;
      const donors = byWeekday[weekday].length > 0 ? byWeekday[weekday] : known;
      return donors.at(-1 - (turns[weekday]++ % donors.length))!;
    })
    .reverse();
}
