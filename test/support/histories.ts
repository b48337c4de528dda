import type { Figures } from '#documents/values.js';
import type { HistoryDay } from '#documents/problem.js';

/** Day 0 is Monday 2026-01-05. */
export function dateOf(day: number): string {
  return new Date(Date.UTC(2026, 0, 5 + day)).toISOString().slice(0, 10);
}

export function historyOf(days: number, requestsOn: (day: number) => Figures): HistoryDay[] {
  return Array.from({ length: days }, (_, day) => ({ date: dateOf(day), requests: requestsOn(day) }));
}
