import type { HistoryDay, Problem } from '#documents/problem.js';

/** No method looks further back than this many recorded days, so callers need load no more. */
export const HISTORY_DAYS: number = 182;

/** The days that a plan may learn from, oldest first: the latest ones before the day being planned. */
export function historyWindow({ history = [], date }: Pick<Problem, 'history' | 'date'>): HistoryDay[] {
  return history
    .filter((day) => date === undefined || day.date < date)
    .sort((first, second) => (first.date < second.date ? -1 : 1))
    .slice(-HISTORY_DAYS);
}
