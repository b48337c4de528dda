// A consumer's closed days in one cell, as in `sat, sun, 2026-12-25, 2027-07-01..2027-07-21`.
import { type Consumer, WEEKDAYS } from '#documents/fleet.js';
import { dateOfDays, daysOf } from '../cells/calendar.js';
import { parseDate } from '../cells/date-text.js';
import { weekdaysNamed, wordsOf } from '../cells/date-words.js';
import { type Cell, textOf } from '../sheet.js';

type Closed = NonNullable<Consumer['closed']>;
type Weekday = (typeof WEEKDAYS)[number];

const MOST_DATES = 10_000;
const SEPARATOR = /\s*(?:[,;&+\n]| and |\/(?=\p{L}))\s*/u;
const RANGE = /\s*(?:\.\.|–| - | to |(?<=\p{L})-(?=\p{L}))\s*/u;

export function closedText({ weekdays = [], dates = [] }: Closed): string {
  const follows = (index: number): boolean => daysOf(dates[index]) - daysOf(dates[index - 1]) === 1;
  const runs = dates.map((date, index) =>
    !follows(index) ? `, ${date}` : follows(index + 1) ? '' : `..${date}`,
  );
  return (weekdays.join(', ') + runs.join('')).replace(/^, /, '');
}

/** Undefined unless every part is a weekday, a date in no doubt, or a range of either. */
export function parseClosed(cell: Cell): Closed | undefined {
  const [weekdays, dates] = [new Set<Weekday>(), new Set<string>()];
  const parts = textOf(cell)
    .replace(/\bweekends?\b/gi, 'sat, sun')
    .split(SEPARATOR)
    .filter((part) => part !== '');
  for (const part of parts.flatMap((text) => (RANGE.test(text) || dateOf(text) ? text : text.split(/\s+/)))) {
    const [from, to = from, ...more] = part.split(RANGE);
    const [first, last] = [weekdayOf(from), weekdayOf(to)];
    const [start, end] = [daysOf(dateOf(from) ?? ''), daysOf(dateOf(to) ?? '')];
    if (more.length > 0) return undefined;
    if (first !== undefined && last !== undefined) {
      for (let step = 0; step <= (last - first + 7) % 7; step++) weekdays.add(WEEKDAYS[(first + step) % 7]);
    } else if (start <= end && dates.size + end - start < MOST_DATES) {
      for (let day = start; day <= end; day++) dates.add(dateOfDays(day) as string);
    } else return undefined;
  }
  return {
    ...(weekdays.size > 0 && { weekdays: [...weekdays] }),
    ...(dates.size > 0 && { dates: [...dates] }),
  };
}

export function namesClosedDays(cell: Cell): boolean {
  return (
    wordsOf(textOf(cell)).some((word) => word.length > 2 && WEEKDAYS.includes(word.slice(0, 3) as Weekday)) ||
    /\d[-/.]\d/.test(textOf(cell)) ||
    parseClosed(cell) !== undefined
  );
}

function weekdayOf(text: string): number | undefined {
  const [word, ...more] = wordsOf(text);
  if (/\d/.test(text) || more.length > 0 || !word || word.length < 2) return undefined;
  const english = WEEKDAYS.findIndex((day) => word === day || (word.startsWith(day) && /days?$/.test(word)));
  const named = english < 0 ? weekdaysNamed(word) : [english];
  return named.length === 1 ? named[0] : undefined;
}

function dateOf(text: string): string | undefined {
  const date = /\p{L} \d{4}-/u.test(text) ? undefined : parseDate(text);
  if (typeof date !== 'object') return date;
  const readings = new Set([date.dmy, date.separator === '.' ? undefined : date.mdy].filter(Boolean));
  return readings.size === 1 ? [...readings][0] : undefined;
}
