// What a column of dates, taken together, shows of the order of their parts.
import type { DateOrder } from '#documents/table.js';
import { daysOf, isoDate } from './calendar.js';
import { DATE_ORDERS, type Readings, type WrittenDate } from './date-text.js';

/** A reading is far likelier than another if its dates lie this many times closer together. */
const FAR_CLOSER = 4;
const MOST_DAYS_APART = 180;
const LONG_AGO = 1_000;

/** The orders that the dates leave open. `near` is a date that they should not be far from. */
export function likeliestOrders(dates: Readings[], near: string | undefined): DateOrder[] {
  const counts = DATE_ORDERS.map((order) => dates.filter((date) => date[order] !== undefined).length);
  const real = DATE_ORDERS.filter((_, index) => counts[index] === Math.max(...counts));
  const inOrder = (order: DateOrder): string[] => dates.flatMap((date) => date[order] ?? []);
  const isAll = (mark: string): boolean => dates.every(({ separator }) => separator === mark);
  // Wherever dates are written with dots, the month is not first.
  const yearLast = real.filter(
    (order) => order !== 'ymd' && !(order === 'mdy' && real[0] === 'dmy' && isAll('.')),
  );
  if (!real.includes('ymd')) return yearLast;
  if (yearLast.length === 0) {
    // A slip such as 31/02/26 is real only with the year first, so the dates must also lie close together.
    const isClose = dates.length > 1 && travel(inOrder('ymd')) < MOST_DAYS_APART * (dates.length - 1);
    return isClose ? real : [counts[1] > counts[0] ? 'mdy' : 'dmy'];
  }

  // Days taken for years scatter the dates over decades.
  const [first, last] = [
    travel(inOrder('ymd')),
    Math.min(...yearLast.map((order) => travel(inOrder(order)))),
  ];
  if (first * FAR_CLOSER < last) return ['ymd'];
  if (last * FAR_CLOSER < first) return yearLast;
  const away = (order: DateOrder): number => (near ? travel([near, ...inOrder(order).slice(0, 1)]) : 0);
  return isAll('-') ||
    yearLast.every((order) => away('ymd') * FAR_CLOSER < away(order) && away(order) > LONG_AGO)
    ? [...yearLast, 'ymd']
    : yearLast;
}

/**
 * A spreadsheet that expects the other order turns 11/03 into 3 November, and leaves 13/03 as text. So the sign is
 * that no real date is past the 12th, and every text is.
 */
export function swapEvidence(dates: WrittenDate[], order: DateOrder): 'clear' | 'some' | 'none' {
  const asRead = dates.flatMap((date) => (typeof date === 'string' ? date : (date[order] ?? [])));
  const isSplit = dates.every((date) =>
    typeof date === 'string' ? dayOf(date) <= 12 : dayOf(date[order] ?? '') > 12,
  );
  if (!isSplit || dates.every((date) => typeof date === 'string')) return 'none';
  const changed = asRead.filter((date) => swapped(date) !== date).length;
  const [before, after] = [travel(asRead), travel(asRead.map(swapped))];
  if (changed > 1 && after * FAR_CLOSER < before) return 'clear';
  return changed > 0 && after <= before ? 'some' : 'none';
}

/**
 * A spreadsheet that expects the year first turns 1/4/13 into 2001-04-13, and leaves 1/20/13 as text. The sign is that
 * every real date's day is the year of some text, and its year is not. Gives what each real date was.
 */
export function mangledYears(dates: WrittenDate[], order: DateOrder): Map<string, string> {
  const years = new Set(
    dates.flatMap((date) => (typeof date === 'string' ? [] : (date[order]?.slice(0, 4) ?? []))),
  );
  const mended = new Map<string, string>();
  for (const date of order === 'ymd' ? [] : dates.filter((one) => typeof one === 'string')) {
    const [first, second, year] = [
      Number(date.slice(0, 4)) - 2000,
      Number(date.slice(5, 7)),
      2000 + dayOf(date),
    ];
    const meant = order === 'dmy' ? isoDate(year, second, first) : isoDate(year, first, second);
    if (!meant || !years.has(String(year))) return new Map();
    if (meant !== date) mended.set(date, meant);
  }
  return [...mended.keys()].some((date) => !years.has(date.slice(0, 4))) ? mended : new Map<string, string>();
}

/** With day and month changed over, where that is a date too. */
export function swapped(date: string): string {
  return dayOf(date) > 12 ? date : `${date.slice(0, 4)}-${date.slice(8)}-${date.slice(5, 7)}`;
}

function dayOf(date: string): number {
  return Number(date.slice(8));
}

/** The days from each date to the next, added up. */
function travel(dates: string[]): number {
  const days = dates.map(daysOf);
  return days.reduce((sum, day, index) => sum + Math.abs(day - days[Math.max(0, index - 1)]), 0);
}
