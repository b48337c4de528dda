// A history, or another day's file, must not pass for this day's requests.
import { daysOf } from '../cells/calendar.js';
import { DATE_ORDERS, parseDay, splitMoment } from '../cells/date-text.js';
import { FleetClock } from '../cells/fleet-clock.js';
import { saysUtc } from '../cells/time-text.js';
import type { DemandImport } from '../demand/demand-import.js';
import { dateInTitle } from '../demand/headings.js';
import type { Claim } from '../layout/headers.js';
import { choice } from '../options.js';
import { type Cell, cellAt, filledColumns, type Row } from '../sheet.js';

/** How long before its day an order is usually placed, at most. */
const MOST_DAYS_AHEAD = 7;
const IGNORE_DATE = choice("Ignore the file's date", { columns: 'date:' });

export function checkDay(work: DemandImport, rows: Row[], dateColumns: Claim[]): void {
  const { table, fleet } = work;
  const strays = dateColumns.flatMap((claim) => {
    const datesOf = dateReader(work, saysUtc(table.headerOf(claim.column)));
    const dated = rows
      .map((row) => ({ row, dates: datesOf(cellAt(row, claim.column)) }))
      .filter(({ dates }) => dates.length > 0);
    const [first] = dated;
    const other = dated.find(({ dates }) => !dates.some((date) => first.dates.includes(date)));
    const wrong = dated.find(({ dates }) => fleet.date !== undefined && !dates.includes(fleet.date));
    return dated.length === 0 ? [] : { claim, other, stray: other ?? wrong };
  });
  if (strays.length === 0) return checkTitles(work);
  // Beside the day of delivery, the day of the order may be any.
  if (
    strays.some(({ claim, stray }) => !stray && (claim.hint !== 'mayBeEarlier' || claim === strays[0].claim))
  )
    return;

  const [{ claim, other, stray }] = strays;
  if (!stray) return;
  const message = other
    ? 'The table has requests of more than one day.'
    : `This is not ${fleet.date}, the day that the table is sent to.`;
  const words = `${other ? "Keep one day's rows" : 'Send it to its own day'}, import the table as history, or ignore this column with the option columns=date:`;
  const remedy = { words, choices: [IGNORE_DATE] };
  const isRecent = (date: string): boolean =>
    date < (fleet.date ?? '') && daysOf(fleet.date ?? '') - daysOf(date) <= MOST_DAYS_AHEAD;
  const mayBeRight = claim.hint === 'mayBeEarlier' && (!claim.keys || (!other && stray.dates.some(isRecent)));
  if (mayBeRight) table.warn(stray.row, claim.column, message, remedy);
  else table.ask(stray.row, claim.column, message, remedy);
}

/** Titles, headers, headings between the rows, and the name of a sheet. */
function checkTitles(work: DemandImport): void {
  const { table, fleet, directory } = work;
  if (fleet.date === undefined || table.isStated('date')) return;
  const headings = table.rows.filter(
    (row) => filledColumns(row).length === 1 && !row.cells.some((cell) => directory.has(cell)),
  );
  const datesOf = dateReader(work, false);
  const isOtherDay = (row: Row): boolean => {
    const place = dateInTitle(row);
    return !!place && !datesOf(cellAt(place.row, place.column)).includes(fleet.date ?? '');
  };
  const message = `names a date other than ${fleet.date}, the day that the table is sent to.`;
  const remedy = 'Check that it is the right file, or give the option columns=date:';
  const title = [...table.titles, ...(table.header ? [table.header] : []), ...headings].find(isOtherDay);
  const { sheet = '' } = table.reading;
  if (title)
    table.warn(title, dateInTitle(title)?.column ?? 0, `This ${message}`, {
      words: remedy,
      choices: [IGNORE_DATE],
    });
  else if (isOtherDay({ number: 0, cells: [sheet] }))
    table.warnOfFile(`The sheet "${sheet}" ${message} ${remedy}`, [IGNORE_DATE]);
}

/** Every date that a cell could mean. One without a year is in the year of the day. */
function dateReader({ table, fleet }: DemandImport, isUtc: boolean): (cell: Cell) => string[] {
  const clock = new FleetClock(fleet);
  const known = new Map<Cell, string[]>();
  const orders = table.options.dateOrder ? [table.options.dateOrder] : DATE_ORDERS;
  const read = (cell: Cell): string[] => {
    const { rest, time } = splitMoment(cell, table.sheet.date1904);
    const day =
      parseDay(rest) ??
      parseDay(`${rest.replace(/\.$/, '')}${/\d([-/.])\d/.exec(rest)?.[1] ?? ' '}${fleet.date?.slice(0, 4)}`);
    const dates = typeof day === 'object' ? orders.flatMap((order) => day[order] ?? []) : day ? [day] : [];
    if (!time) return dates;
    const placed = dates.flatMap(
      (date) => clock.place(date, isUtc ? { offset: 0, ...time } : time)?.date ?? [],
    );
    return time.seconds === 0 ? [...dates, ...placed] : placed;
  };
  return (cell) => known.get(cell) ?? (known.set(cell, read(cell)).get(cell) as string[]);
}
