import { WEEKDAYS, type Consumer } from '#documents/fleet.js';

const DAY_MS = 86_400_000;

export function isClosedOn({ closed }: Pick<Consumer, 'closed'>, date: string): boolean {
  if (!closed) return false;
  const weekday = WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
  return Boolean(closed.weekdays?.includes(weekday) || closed.dates?.includes(date));
}

export function daysAfter(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}
