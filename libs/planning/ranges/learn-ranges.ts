import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { roundDown, roundUp, totalOf } from '#solver/rounding.js';
import { historyWindow } from '../history-window.js';
import { toVector } from '../network-of.js';

const DAYS_LEARNED = 56;

/** The problem's ranges for a day with this total, learned from its history if it asks for that. */
export function rangesOf(problem: Problem, total: number): Ranges | undefined {
  return problem.ranges === 'history' ? learnRanges(problem, total) : problem.ranges;
}

/**
 * Each consumer's least and greatest share of a recent day, applied to the total. Every such day then fits
 * the ranges, so they can always add up. A consumer with no record may ask for as much as any other.
 */
function learnRanges(problem: Problem, total: number): Ranges {
  const { consumers, units } = problem.fleet;
  const min = new Float64Array(consumers.length).fill(Infinity);
  const max = new Float64Array(consumers.length).fill(-Infinity);
  let [learned, areCounts] = [0, true];
  for (const { requests } of historyWindow(problem).reverse()) {
    const day = toVector(consumers, requests, NaN);
    const known = day.map((request) => request || 0);
    const dayTotal = totalOf(known);
    if (dayTotal === 0) continue;
    areCounts &&= known.every(Number.isInteger);
    known.forEach((request, consumer) => {
      const scaled = (request / dayTotal) * total;
      min[consumer] = Math.min(min[consumer], scaled);
      if (!Number.isNaN(day[consumer])) max[consumer] = Math.max(max[consumer], scaled);
    });
    if (++learned === DAYS_LEARNED) break;
  }

  const greatest = max.reduce((top, most) => Math.max(top, most));
  const isWhole = units === 'whole' || areCounts;
  return Object.fromEntries(
    consumers.map(({ id }, consumer) => {
      const [least, most] = [min[consumer], max[consumer] < 0 ? greatest : max[consumer]];
      return [id, isWhole ? { min: roundDown(least), max: roundUp(most) } : { min: least, max: most }];
    }),
  );
}
