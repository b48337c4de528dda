import type { DateOrder } from '#documents/table.js';
import { type Cell, textOf } from '../sheet.js';
import { dateOfDayNumber, isoDate, monthNamed } from './calendar.js';

/** A date whose meaning depends on the order of its parts. An order that gives no real date is undefined. */
export type Readings = Record<DateOrder, string | undefined> & { separator: string };

const LONGEST_DATE = 60;
const TIME = /[t ,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d(:?\d\d)?)?$/;
const WEEKDAY = /^((mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|пн|вт|ср|чт|пт|сб|вс)[., ]+/;
const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?|(\d\d)(\d\d))$/;
const YEAR_UNKNOWN = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}+)[-/., ]*(\d\d|\d{4})$/u;
const NAME_THEN_DAY = /^(\p{L}+)[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4})$/u;
const DAY_NUMBER = /^\d{5}([.,]\d+)?$/;
/** 1954 to 2119. A number outside that is likelier a figure in the wrong column. */
const [FIRST_DAY_NUMBER, LAST_DAY_NUMBER] = [20_000, 80_000];

/** The ISO date, or its possible readings, or undefined. A time of day is dropped, and its zone with it. */
export function parseDate(cell: Cell, date1904?: boolean): string | Readings | undefined {
  const written = textOf(cell);
  if (written.length > LONGEST_DATE) return undefined;
  const text = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(TIME, '')
    .replace(WEEKDAY, '')
    .replace(/ ?г\.?$/, '');

  let match: RegExpExecArray | null;
  if ((match = YEAR_FIRST.exec(text))) {
    return isoDate(Number(match[1]), Number(match[2] ?? match[4]), Number(match[3] ?? match[5]));
  }
  if ((match = YEAR_UNKNOWN.exec(text))) return readingsOf(match[1], match[3], match[4], match[2]);
  if ((match = DAY_THEN_NAME.exec(text))) return dateOf(match[3], monthNamed(match[2]), match[1]);
  if ((match = NAME_THEN_DAY.exec(text))) return dateOf(match[3], monthNamed(match[1]), match[2]);
  const days = DAY_NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
  return days >= FIRST_DAY_NUMBER && days <= LAST_DAY_NUMBER ? dateOfDayNumber(days, date1904) : undefined;
}

function readingsOf(first: string, second: string, third: string, separator: string): Readings | undefined {
  const dmy = dateOf(third, second, first);
  const mdy = dateOf(third, first, second);
  const ymd = first.length === 2 ? dateOf(first, second, third) : undefined;
  return (dmy ?? mdy ?? ymd) ? { dmy, mdy, ymd, separator } : undefined;
}

function dateOf(year: string, month: string | number | undefined, day: string): string | undefined {
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return isoDate(century + Number(year), Number(month), Number(day));
}
