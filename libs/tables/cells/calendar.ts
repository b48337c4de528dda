export const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;

/** Undefined unless it is a real date that a document may hold. */
export function isoDate(year: number, month: number, day: number): string | undefined {
  if (!(year >= 1900 && year <= 2999)) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}

/** Days since 1970. */
export function daysOf(date: string): number {
  return Date.parse(date) / DAY_MS;
}

export function dateOfDays(days: number): string | undefined {
  const date = new Date(days * DAY_MS);
  return isoDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

/** From 0, for Monday. */
export function weekdayOf(date: string): number {
  return (new Date(date).getUTCDay() + 6) % 7;
}

/** A spreadsheet's count of days. Its fraction is the time of day, which may fall a hair short of a second. */
export function splitDayNumber(
  dayNumber: number,
  date1904: boolean = false,
): { date: string | undefined; seconds: number } {
  const seconds = Math.round(dayNumber * DAY_SECONDS);
  const days = Math.floor(seconds / DAY_SECONDS);
  const epoch = daysOf(date1904 ? '1904-01-01' : '1899-12-30');
  return { date: dateOfDays(epoch + days), seconds: seconds - days * DAY_SECONDS };
}

/** As `HH:MM:SS`. */
export function clockText(seconds: number): string {
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
