import { totalOf } from '../rounding.js';
import type { Scenarios } from '../scenarios/scenarios.js';
import { weightsOf } from './likeness.js';
import { areCounts, type PastDay } from './past-day.js';

/** Consumers times scenarios. A larger fleet keeps only its weightiest days, but never fewer than two weeks. */
const MOST_CELLS = 1_500_000;
const FEWEST_DAYS = 14;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface Forecast extends Scenarios {
  /** By scenario: the age of the past day that it was made from, or NaN if it is made up. */
  ages: number[];
}

/** The days that today may turn out like: past days, weighted, and scaled to `total` if that is known. */
export function forecast(days: PastDay[], total: number | undefined): Forecast {
  const weights = weightsOf(days, total);
  const kept = [...days.keys()]
    .sort((first, second) => weights[second] - weights[first] || second - first)
    .slice(0, Math.max(FEWEST_DAYS, MOST_CELLS / days[0].requests.length))
    .filter((day) => weights[day] > 0);
  const odds = Float64Array.from(kept, (day) => weights[day]);
  const sum = totalOf(odds);
  const rounds = Number.isInteger(total) && areCounts(days);
  return {
    ages: kept.map((day) => days[day].age),
    probability: odds.map((odd) => odd / sum),
    requests: kept.map((day, rank) => {
      const scaled = days[day].requests.map(
        (request) => (request / days[day].total) * (total ?? days[day].total),
      );
      return rounds ? roundedAlong(scaled, (0.5 + rank * GOLDEN_RATIO) % 1) : scaled;
    }),
  };
}

/** The mean total of a day with any demand, as a whole number if every request has been one. */
export function meanTotalOf(days: PastDay[]): number {
  const mean = totalOf(weightsOf(days, undefined).map((weight, day) => weight * days[day].total));
  return areCounts(days) ? Math.round(mean) : mean;
}

/** Rounds the running sum, which keeps the total. A request for 1.1 loads would call for a second vehicle. */
function roundedAlong(requests: Float64Array, offset: number): Float64Array {
  let sum = offset;
  return requests.map((request) => -Math.floor(sum) + Math.floor((sum += request)));
}
