import { totalOf } from '../rounding.js';
import { FOR_TOTALS, weightsOf } from './likeness.js';
import { madeUpShareOf } from './made-up-days.js';
import { tamedTotalsOf, type PastDay } from './past-day.js';
import type { Profile } from './profile.js';

/** The mean total of a day like today, as a whole number if every request has been one. */
export function likelyTotalOf(days: PastDay[], { mean, areCounts }: Profile): number {
  const total = days.length > 0 ? learnedTotalOf(days, totalOf(mean)) : totalOf(mean);
  return areCounts ? Math.round(total) : total;
}

function learnedTotalOf(days: PastDay[], ordinary: number): number {
  const totals = Float64Array.from(tamedTotalsOf(days));
  const asOneConsumer = days.map(({ age }, day) => ({
    age,
    requests: totals.slice(day, day + 1),
    total: totals[day],
  }));
  const weighted = totalOf(
    weightsOf(asOneConsumer, undefined, FOR_TOTALS).map((weight, day) => weight * totals[day]),
  );
  // In a young fleet the profile may know better, from the consumers' usual demand.
  const correction = (ordinary * days.length) / totalOf(totals);
  return weighted * (1 + madeUpShareOf(days.length) * (correction - 1));
}
