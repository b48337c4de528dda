import { totalOf } from '../rounding.js';
import { tamedTotalsOf, type PastDay } from './past-day.js';

/** What makes a past day a good guide to another. */
interface Likeness {
  /** In days: how soon a day counts half as much. */
  halfLife: number;
  /** How many times more the same weekday counts. */
  sameWeekday: number;
  /** The log of the ratio of totals at which a day counts half as much. */
  totalWidth: number;
}

/** The settings to choose from, and how soon a trial day counts half as much in the choice. */
type Choices = Record<keyof Likeness, number[]> & { trialHalfLife: number };

const FOR_SPLITS: Choices = {
  halfLife: [Infinity, 60, 25, 10],
  sameWeekday: [1, 3, 10, 40],
  totalWidth: [Infinity, 0.5, 0.2, 0.08],
  trialHalfLife: Infinity,
};
/** One figure takes fewer days to estimate than a whole split does, so it can follow a change sooner. */
export const FOR_TOTALS: Choices = {
  halfLife: [Infinity, 60, 25, 10, 4, 2],
  sameWeekday: [1, 3, 10, 40, 400],
  totalWidth: [Infinity],
  trialHalfLife: 28,
};
const MOST_TRIAL_DAYS = 56;
/** A trial day needs a week behind it. */
const FIRST_TRIAL_DAY = 7;
/** A larger fleet is judged on an even sample of its consumers. */
const MOST_CONSUMERS_COMPARED = 200;

/**
 * How much each past day should count towards today, adding up to 1. Recency, weekday and a like total
 * matter as much as they would have helped in forecasting the fleet's own latest days from earlier ones.
 * With no `total`, the days are compared as they were, and not as shares.
 */
export function weightsOf(
  days: PastDay[],
  total: number | undefined,
  offered: Choices = FOR_SPLITS,
): Float64Array {
  const sizes = tamedTotalsOf(days);
  const distances = distancesOf(
    days,
    days.map((day, at) => (total === undefined ? sizes[at] : 1) / day.total),
  );
  // An error in shares counts by the day's size, since it is on busy days that a fleet falls short.
  const stakes = days.map(
    ({ age }, day) =>
      (total === undefined ? 1 : sizes[day]) * 2 ** ((days.at(-1)!.age - age) / offered.trialHalfLife),
  );
  const choices = total ? offered : { ...offered, totalWidth: [Infinity] };
  let best: Likeness = { halfLife: Infinity, sameWeekday: 1, totalWidth: Infinity };
  let leastError = errorOf(days, distances, stakes, best);
  for (const field of ['sameWeekday', 'halfLife', 'totalWidth', 'sameWeekday', 'halfLife'] as const) {
    for (const value of choices[field].filter((other) => other !== best[field])) {
      const tried = { ...best, [field]: value };
      const error = errorOf(days, distances, stakes, tried);
      if (error < leastError) [best, leastError] = [tried, error];
    }
  }
  return weigh(days, days.length, { age: 0, total: total || 1 }, best);
}

/** The weights of the first `count` days, as a guide to `target`. */
function weigh(
  days: PastDay[],
  count: number,
  target: Omit<PastDay, 'requests'>,
  likeness: Likeness,
): Float64Array {
  const { halfLife, sameWeekday, totalWidth } = likeness;
  const weights = new Float64Array(count);
  // Counted from the latest day, so that a long gap cannot take every weight down to 0.
  const latest = days[count - 1].age;
  for (let day = 0; day < count; day++) {
    const { age, total } = days[day];
    const recency = halfLife === Infinity ? 1 : Math.exp((Math.LN2 * (latest - age)) / halfLife);
    const weekday = (age - target.age) % 7 === 0 ? sameWeekday : 1;
    const unlike = totalWidth === Infinity ? 0 : (Math.log(total) - Math.log(target.total)) / totalWidth;
    weights[day] = (recency * weekday) / (1 + unlike * unlike);
  }
  const sum = totalOf(weights);
  for (let day = 0; day < count; day++) weights[day] /= sum;
  return weights;
}

/** The continuous ranked probability score over the trial days: it rewards a true spread, not just a true mean. */
function errorOf(days: PastDay[], distances: Float64Array[], stakes: number[], likeness: Likeness): number {
  let error = 0;
  for (let trial = Math.max(FIRST_TRIAL_DAY, days.length - MOST_TRIAL_DAYS); trial < days.length; trial++) {
    const weights = weigh(days, trial, days[trial], likeness);
    let score = 0;
    for (let day = 0; day < trial; day++) {
      const row = distances[day];
      let spread = 0;
      for (let earlier = 0; earlier < day; earlier++) spread += weights[earlier] * row[earlier];
      score += weights[day] * (distances[trial][day] - spread);
    }
    error += score * stakes[trial];
  }
  return error;
}

/** From each day to every earlier one, with each day's requests multiplied by its scale. */
function distancesOf(days: PastDay[], scales: number[]): Float64Array[] {
  const stride = Math.ceil(days[0].requests.length / MOST_CONSUMERS_COMPARED);
  const size = Math.ceil(days[0].requests.length / stride);
  const points = new Float64Array(days.length * size);
  return days.map(({ requests }, day) => {
    for (let at = 0; at < size; at++) points[day * size + at] = requests[at * stride] * scales[day];
    const distances = new Float64Array(day);
    for (let earlier = 0; earlier < day; earlier++) {
      let distance = 0;
      for (let at = 0; at < size; at++)
        distance += Math.abs(points[day * size + at] - points[earlier * size + at]);
      distances[earlier] = distance;
    }
    return distances;
  });
}
