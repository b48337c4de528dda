const DAY_MS = 86_400_000;

/** Dates are text, and are worked on in UTC, where every day has 24 hours. */
export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}

export function isDate(text: string): boolean {
  return /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));
}

export function formatDate(date: string, dateStyle: 'full' | 'medium' = 'medium'): string {
  return new Date(date).toLocaleDateString(undefined, { dateStyle, timeZone: 'UTC' });
}

export function formatDates(from: string, to: string): string {
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
  return format.formatRange(new Date(from), new Date(to));
}

/** A fleet's `HH:MM`. */
export function formatTimeOfDay(time: string): string {
  return formatTime(`2000-01-01T${time}Z`, 'UTC');
}

export function formatShortDate(date: string | number): string {
  return new Date(date).toLocaleDateString(undefined, { day: 'numeric', month: 'short', timeZone: 'UTC' });
}

/** In the given time zone, or else the browser's. */
export function formatInstant(instant: string, timeZone?: string): string {
  return new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short', timeZone });
}

export function formatTime(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleTimeString(undefined, { timeStyle: 'short', timeZone });
}

/** As `formatDate` gives it, so that the two can be compared. */
export function formatDayOf(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone });
}

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

const A_MONDAY = '2024-01-01';

export function formatWeekday(weekday: Weekday): string {
  return new Date(addDays(A_MONDAY, WEEKDAYS.indexOf(weekday))).toLocaleDateString(undefined, {
    weekday: 'short',
    timeZone: 'UTC',
  });
}

export function formatDayName(date: string): string {
  const parts = { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' } as const;
  return new Date(date).toLocaleDateString(undefined, parts);
}

export interface Period {
  from: string;
  to: string;
}
