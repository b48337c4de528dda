import { totalOf } from '../rounding.js';
import { gammaDraws } from './draws.js';
import type { PastDay } from './past-day.js';
import { youthOf, type Profile } from './profile.js';

/** The made-up days count for as much as this many real ones at first, and for nothing once the fleet is not young. */
const WORTH_IN_DAYS = 16;
/** Of a day's total, over its mean squared. */
const DISPERSION_OF_TOTALS = 0.06;

/** The share of a forecast that rests on the profile, when there are this many real days. */
export function madeUpShareOf(days: number): number {
  const worth = WORTH_IN_DAYS * youthOf(days);
  return worth / (worth + days);
}

/** A plan fitted to a few days would trust their accidents. These are other days that the profile allows. */
export function madeUpDays({ mean, dispersion }: Profile, count: number): PastDay[] {
  const activity = gammaDraws(count, DISPERSION_OF_TOTALS, -2);
  const days = Array.from(activity, () => new Float64Array(mean.length));
  for (let consumer = 0; consumer < mean.length; consumer++) {
    const draws = gammaDraws(count, dispersion[consumer], consumer);
    for (let day = 0; day < count; day++) days[day][consumer] = mean[consumer] * activity[day] * draws[day];
  }
  return days
    .map((requests) => ({ age: NaN, requests, total: totalOf(requests) }))
    .filter(({ total }) => total > 0);
}
