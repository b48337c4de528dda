import type { HistoryDay } from '#documents/problem.js';
import { daysOf } from '../cells/calendar.js';
import type { DemandImport } from '../demand/demand-import.js';
import type { Place } from '../sheet.js';

/** A slip of one year, less the month that a file may span. */
const YEAR = 330;

/** A slip in a year puts one date far from all the others, or far in the future. */
export function warnOfStrayDates(
  { table, fleet }: DemandImport,
  days: HistoryDay[],
  placeOf: (date: string, id: string) => Place,
): void {
  const numbers = days.map(({ date }) => daysOf(date));
  const last = days.length - 1;
  const gap = (from: number, to: number): number => numbers[to] - numbers[from];
  const strays = new Map<number, string>();
  if (last >= 2 && gap(0, 1) > Math.max(YEAR, gap(1, last))) strays.set(0, 'the other dates');
  if (last >= 2 && gap(last - 1, last) > Math.max(YEAR, gap(0, last - 1)))
    strays.set(last, 'the other dates');
  // As when days are taken for years.
  if (last >= 1 && gap(0, last) > YEAR * last) strays.set(0, 'the other dates');
  if (fleet.date !== undefined && numbers[last] - daysOf(fleet.date) > 2 * YEAR) strays.set(last, 'today');
  for (const [index, from] of strays) {
    const { date, requests } = days[index];
    const { row, column } = placeOf(date, Object.keys(requests)[0]);
    table.warn(row, column, `This figure's date, ${date}, is far from ${from}.`, 'Check its year.');
  }
}
