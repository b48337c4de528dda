import type { Problem } from '#documents/problem.js';
import { figureOf } from '#documents/values.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import { withNewcomers } from '#solver/forecast/with-newcomers.js';
import { totalOf } from '#solver/rounding.js';
import type { Plan } from '#documents/plan.js';
import { historyWindow } from '../history-window.js';
import { toVector } from '../network-of.js';

const MILLISECONDS_A_DAY = 86_400_000;

/** A problem's history in the solver's terms. */
export interface Past {
  /** The days with any demand, oldest first. There is at least one. */
  days: PastDay[];
  used: NonNullable<Plan['history']>;
}

/** Whether any earlier day shows demand from the fleet's present consumers. */
export function hasEarlierDemand(problem: Problem): boolean {
  const { consumers } = problem.fleet;
  return historyWindow(problem).some(({ requests }) =>
    consumers.some(({ id }) => figureOf(requests, id) > 0),
  );
}

/**
 * A consumer that is absent from a day asked for nothing, unless the day is before its first appearance.
 * Ids that the fleet lacks are retired consumers. A day of no demand says nothing of how demand is split.
 */
export function pastOf(problem: Problem): Past | undefined {
  const window = historyWindow(problem);
  const { consumers } = problem.fleet;
  const today = problem.date ? dayNumberOf(problem.date) : dayNumberOf(window.at(-1)?.date ?? '') + 1;
  const hasAppeared = new Uint8Array(consumers.length);
  const days = window.flatMap(({ date, requests: figures }) => {
    const requests = toVector(consumers, figures, NaN);
    for (let consumer = 0; consumer < requests.length; consumer++) {
      if (!Number.isNaN(requests[consumer])) hasAppeared[consumer] = 1;
      else if (hasAppeared[consumer]) requests[consumer] = 0;
    }
    const total = totalOf(requests.map((request) => request || 0));
    return total > 0 ? [{ date, age: today - dayNumberOf(date), requests, total }] : [];
  });
  if (days.length === 0) return undefined;
  return {
    days: withNewcomers(days),
    used: { from: days[0].date, to: days.at(-1)!.date, days: days.length },
  };
}

function dayNumberOf(date: string): number {
  return Date.parse(date) / MILLISECONDS_A_DAY;
}
