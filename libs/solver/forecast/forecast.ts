import { totalOf } from '../rounding.js';
import type { Scenarios } from '../scenarios/scenarios.js';
import { roundedAlong } from './draws.js';
import { weightsOf } from './likeness.js';
import { madeUpDays, madeUpShareOf } from './made-up-days.js';
import { tamedTotalsOf, type PastDay } from './past-day.js';
import type { Profile } from './profile.js';

/** Consumers times scenarios. A larger fleet keeps only its weightiest days, but never fewer than two weeks. */
const MOST_CELLS = 1_500_000;
const FEWEST_DAYS = 14;
const MOST_MADE_UP_DAYS = 60;

export interface Forecast extends Scenarios {
  /** By scenario: the age of the past day that it was made from, or NaN if it is made up. */
  ages: number[];
}

/**
 * The days that today may turn out like: past days, weighted, and scaled to `total` if that is known. A young
 * fleet gets made-up days too.
 */
export function forecast(days: PastDay[], profile: Profile, total: number | undefined): Forecast {
  const room = Math.max(FEWEST_DAYS, Math.floor(MOST_CELLS / profile.mean.length));
  const share = madeUpShareOf(days.length);
  const madeUp = share > 0 ? madeUpDays(profile, Math.min(MOST_MADE_UP_DAYS, Math.ceil(share * room))) : [];
  const sizes = tamedTotalsOf(days);
  const weights = days.length > 0 ? weightsOf(days, total) : [];
  const real = days
    .map((day, at) => ({ day, size: sizes[at], odds: weights[at] }))
    .sort((first, second) => second.odds - first.odds || first.day.age - second.day.age)
    .slice(0, room - madeUp.length)
    .filter(({ odds }) => odds > 0);
  const oddsKept = totalOf(Float64Array.from(real, ({ odds }) => odds));
  const kept = [
    ...real.map((each) => ({ ...each, odds: ((1 - share) * each.odds) / oddsKept })),
    ...madeUp.map((day) => ({ day, size: day.total, odds: share / madeUp.length })),
  ];
  // A request for 1.1 loads would call for a second vehicle, so counts stay counts.
  const rounds = profile.areCounts && Number.isInteger(total ?? 0);
  return {
    ages: kept.map(({ day }) => day.age),
    probability: Float64Array.from(kept, ({ odds }) => odds),
    requests: kept.map(({ day, size }, rank) => {
      const scaled = scaledTo(total ?? size, day);
      return rounds ? roundedAlong(scaled, rank) : scaled;
    }),
  };
}

function scaledTo(wanted: number, { requests, total }: PastDay): Float64Array {
  const scaled = new Float64Array(requests.length);
  for (let at = 0; at < scaled.length; at++) scaled[at] = (requests[at] / total) * wanted;
  return scaled;
}
