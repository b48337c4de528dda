const DAY_MS = 86_400_000;
const HALF_SECOND = 0.5 / 86_400;
const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'ru'];

/** Undefined unless it is a real date that a document may hold. */
export function isoDate(year: number, month: number, day: number): string | undefined {
  if (!(year >= 1900 && year <= 2999)) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}

/** A spreadsheet's count of days. Its fraction is the time of day, which may fall a hair short of midnight. */
export function dateOfDayNumber(days: number, date1904: boolean = false): string | undefined {
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(epoch + Math.floor(days + HALF_SECOND) * DAY_MS);
  return isoDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

let monthsByPrefix: Map<string, number | undefined> | undefined;

/** The month, from 1, that a lower-case name or its first three or more letters stand for. */
export function monthNamed(name: string): number | undefined {
  return (monthsByPrefix ??= monthPrefixes()).get(name);
}

function monthPrefixes(): Map<string, number | undefined> {
  const months = new Map<string, number | undefined>([
    ['mrz', 3],
    ['mrt', 3],
    ['май', 5],
  ]);
  for (const language of MONTH_LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const parts = format.formatToParts(Date.UTC(2000, month - 1, 1));
      const name = parts.find(({ type }) => type === 'month')?.value.toLowerCase() ?? '';
      for (let length = 3; length <= name.length; length++) {
        const prefix = name.slice(0, length);
        months.set(prefix, months.has(prefix) && months.get(prefix) !== month ? undefined : month);
      }
    }
  }
  return months;
}
