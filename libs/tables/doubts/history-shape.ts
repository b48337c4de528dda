// Histories whose shape would mislead a plan.
import type { HistoryDay } from '#documents/problem.js';
import { sumOf } from '#documents/values.js';
import { daysOf, weekdayOf } from '../cells/calendar.js';
import type { DemandImport } from '../demand/demand-import.js';
import { choice } from '../options.js';

/** A date is thin below this share of what is usual for it. */
const THIN = 0.4;
const FEWEST_DATES = 5;
const WEEKS_COMPARED = 8;
const MOST_THIN_DATES = 90;

interface Total {
  date: string;
  total: number;
}

/** An export ends with dates whose orders are not all in: those after today, and any that are thin. */
export function warnOfUnfinishedDates({ table, fleet }: DemandImport, days: HistoryDay[]): void {
  if (days.length < 2) return;
  const stored = fleet.history?.filter(({ date }) => date < days[0].date) ?? [];
  const totals = [...stored, ...days].map(({ date, requests }) => ({ date, total: sumOf(requests) }));
  const starts = Array.from(
    { length: Math.min(days.length - 1, MOST_THIN_DATES) },
    (_, back) => totals.length - 1 - back,
  );
  const start = starts.findLast((index) => isThinFrom(totals, index));

  const { date: today = '9999' } = fleet;
  const ahead = days.find(({ date }) => date >= today)?.date;
  const first = [start === undefined ? undefined : totals[start].date, ahead]
    .filter((date) => date !== undefined)
    .sort()
    .at(0);
  if (first !== undefined) table.reading.unfinishedFrom = first;
  if (start === undefined || first === undefined) return;

  const to = totals.findLast(({ date }) => date < first)?.date ?? totals[start - 1].date;
  const thin = totals.slice(start);
  const [seen, usual] = [medianOf(thin), medianOf(totals.slice(0, start).slice(-7 * WEEKS_COMPARED))];
  table.warnOfFile(
    `The last ${thin.length} date(s), from ${thin[0].date}, have about ${rounded(seen)} a day, against ${rounded(usual)} before. If their orders are not all in, plans will expect too little. Leave them out with the option to=${to}, or send them as bookings.`,
    [choice('Leave those dates out', { to })],
  );
}

/** Each date from `start` on is far below its weekday's, or is of a weekday that is always quiet. */
function isThinFrom(totals: Total[], start: number): boolean {
  const before = totals.slice(Math.max(0, start - 7 * WEEKS_COMPARED), start);
  if (before.length < FEWEST_DATES) return false;
  const overall = medianOf(before);
  const usualOn = (date: string): number => {
    const alike = before.filter((day) => weekdayOf(day.date) === weekdayOf(date));
    return alike.length > 0 ? medianOf(alike) : weekdayOf(date) > 4 ? 0 : overall;
  };
  const isThin = ({ date, total }: Total): boolean => total < THIN * usualOn(date) && total < THIN * overall;
  // Where such dates are common, they are how this fleet's demand is.
  const share = before.filter(({ total }) => total < THIN * overall).length / before.length;
  const tail = totals.slice(start);
  return (
    isThin(tail[0]) &&
    tail.every((day) => day.total < THIN * overall) &&
    (tail.length > 3 || share === 0 || before.filter(isThin).length < before.length / 20)
  );
}

export function warnOfPeriodSums({ table }: DemandImport, days: HistoryDay[]): void {
  const gaps = days.slice(1).map(({ date }, index) => daysOf(date) - daysOf(days[index].date));
  const isMostly = (test: (gap: number) => boolean): boolean =>
    gaps.filter(test).length >= 0.75 * gaps.length;
  if (gaps.length < 2) return;
  const period = isMostly((gap) => gap >= 28 && gap <= 31)
    ? 'month'
    : isMostly((gap) => gap % 7 === 0) && gaps.includes(7)
      ? 'week'
      : undefined;
  if (!period) return;
  table.warnOfFile(
    `The dates are a ${period} apart. If these are ${period}ly sums, each is planned as one day's demand. Export a figure for each day.`,
  );
}

function medianOf(days: Total[]): number {
  return days.map(({ total }) => total).sort((first, second) => first - second)[Math.floor(days.length / 2)];
}

function rounded(figure: number): number {
  return Number(figure.toPrecision(3));
}
