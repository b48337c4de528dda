import type { Problem } from '#documents/problem.js';

const MILLISECONDS_A_DAY = 86_400_000;

export function dayNumberOf(date: string): number {
  return Date.parse(date) / MILLISECONDS_A_DAY;
}

/** The problem's date, or else the day after its history. */
export function plannedDateOf({ date, history = [] }: Problem): string | undefined {
  if (date !== undefined || history.length === 0) return date;
  const last = history.reduce((latest, day) => (day.date > latest ? day.date : latest), '');
  return new Date(Date.parse(last) + MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}
