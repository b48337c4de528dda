import type { DateOrder } from '#documents/table.js';
import { type Cell, textOf } from '../sheet.js';
import { clockText, DAY_SECONDS, dateOfDays, isoDate, splitDayNumber, weekdayOf } from './calendar.js';
import { isFiller, monthNamed, weekdaysNamed, wordsOf } from './date-words.js';
import { plainDigits } from './number-text.js';
import { splitTime, type WrittenTime } from './time-text.js';

/** A date whose meaning depends on the order of its parts. An order that gives no real date is undefined. */
export type Readings = Record<DateOrder, string | undefined> & { separator: string };
export type WrittenDate = string | Readings;

export const DATE_ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd'];

const LONGEST_DATE = 90;
const YEAR_FIRST = /^(\d{4})(?:[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)|(\d\d)(\d\d))$/;
const YEAR_UNKNOWN = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;
const YEAR_MARKED = /(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]?/;
const DAY_NUMBER = /^\d{5}([.,]\d+)?$/;
/** Seconds or milliseconds since 1970, from 2001 to 2033. */
const UNIX_TIME = /^(1\d{9})(\d{3}|\.\d+)?$/;
/** 1954 to 2119. A number outside that is likelier a figure in the wrong column. */
const [FIRST_DAY_NUMBER, LAST_DAY_NUMBER] = [20_000, 80_000];

/** The ISO date as it is written, or its possible readings, or undefined. */
export function parseDate(cell: Cell): WrittenDate | undefined {
  return parseDay(splitMoment(cell).rest);
}

/** Parts a cell into the text of its date and its time of day. */
export function splitMoment(cell: Cell, date1904?: boolean): { rest: string; time?: WrittenTime } {
  const written = textOf(cell);
  if (written.length > LONGEST_DATE) return { rest: '' };
  const text = plainDigits(written.normalize('NFKC').toLowerCase()).replace(/^'|\p{Cf}/gu, '');

  const unix = Number(UNIX_TIME.exec(text)?.[1]);
  if (unix)
    return splitTime(`${dateOfDays(Math.floor(unix / DAY_SECONDS))} ${clockText(unix % DAY_SECONDS)}z`);
  const days = DAY_NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!(days >= FIRST_DAY_NUMBER && days <= LAST_DAY_NUMBER)) return splitTime(text);
  const { date = '', seconds } = splitDayNumber(days, date1904);
  return seconds === 0 ? { rest: date } : { rest: date, time: { seconds } };
}

/** Reads what `splitMoment` leaves. */
export function parseDay(written: string): WrittenDate | undefined {
  const text = written.replace(YEAR_MARKED, '$1-$2-$3 ');
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length === 2) return withMonthName(numbers, wordsOf(text));

  const date = inFigures(/\d.*\d/.exec(text)?.[0] ?? '');
  const words = date === undefined ? [] : wordsOf(text);
  if (!words.every(isBesideTheDate)) return undefined;
  return typeof date === 'object' ? onWeekday(date, words.flatMap(weekdaysNamed)) : date;
}

function inFigures(text: string): WrittenDate | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) return dateOf(match[1], match[2] ?? match[4], match[3] ?? match[5]);
  if (!(match = YEAR_UNKNOWN.exec(text))) return undefined;
  const [, first, separator, second, third] = match;
  const dmy = dateOf(third, second, first);
  const mdy = dateOf(third, first, second);
  const ymd = first.length === 2 && third.length === 2 ? dateOf(first, second, third) : undefined;
  return (dmy ?? mdy ?? ymd) ? { dmy, mdy, ymd, separator } : undefined;
}

function withMonthName([first, second]: string[], words: string[]): string | undefined {
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  if (day.length > 2 || ![2, 4].includes(year.length)) return undefined;
  // From the end, since the `mar` of `mar 3 feb 2026` is a Tuesday.
  const name = words.findLast(
    (word, index) => monthNamed(word) && words.toSpliced(index, 1).every(isBesideTheDate),
  );
  return name === undefined ? undefined : dateOf(year, monthNamed(name), day);
}

function isBesideTheDate(word: string): boolean {
  return isFiller(word) || weekdaysNamed(word).length > 0;
}

/** `Mon 02/03/2026` can only be in March. */
function onWeekday(date: Readings, weekdays: number[]): Readings {
  const [dmy, mdy, ymd] = DATE_ORDERS.map((order) => date[order]).map((reading) =>
    reading && weekdays.includes(weekdayOf(reading)) ? reading : undefined,
  );
  return (dmy ?? mdy ?? ymd) ? { ...date, dmy, mdy, ymd } : date;
}

function dateOf(year: string, month: string | number | undefined, day: string): string | undefined {
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return isoDate(century + Number(year), Number(month), Number(day));
}
