import type { HistoryDay, Problem } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';

/** No method looks further back than this many recorded days, so callers need load no more. */
export const HISTORY_DAYS: number = 182;

/**
 * The days that a plan may learn from, oldest first: the latest ones before the day being planned. The first
 * of them names every consumer of the days cut off, so that none is taken for a newcomer.
 */
export function historyWindow({ history = [], date }: Pick<Problem, 'history' | 'date'>): HistoryDay[] {
  const earlier = history
    .filter((day) => date === undefined || day.date < date)
    .sort((first, second) => (first.date < second.date ? -1 : 1));
  if (earlier.length <= HISTORY_DAYS) return earlier;

  const [first, ...rest] = earlier.splice(-HISTORY_DAYS);
  const seenBefore: Figures = {};
  for (const { requests } of earlier) for (const id in requests) seenBefore[id] = 0;
  return [{ ...first, requests: { ...seenBefore, ...first.requests } }, ...rest];
}
