// What spreadsheets and typists do to an id. Each key is the same for an id and for what it may have become.
import { monthNamed, wordsOf } from '../cells/date-words.js';
import { tidy } from '../cells/tidy.js';
import { headerKey } from '../layout/headers.js';

const WHOLE_NUMBER = /^'?(\d+|\d{1,3}(?:[,. '’]\d{3})+)(?:[.,]0{1,2})?$/;
const EXPONENT = /^\d+(?:[.,]\d+)?e[+-]?\d{1,3}$/i;
const DECIMAL = /^\d+[.,]\d+$/;
const FULL_DATE = /^(?:(\d{4})-(\d\d)-(\d\d)(?: 00:00:00)?|(\d\d?)[/.](\d\d?)[/.](\d{4}))$/;
const TWO_PARTS = /^(\d{1,4}|\p{L}{3,9})[-/. ]{0,2}(?<!\d(?=\d))(\d{1,4}|\p{L}{3,9})\.?$/u;

export function spacingKey(text: string): string {
  return tidy(text).replace(/\s+/g, ' ');
}

export function caselessKey(text: string): string {
  return spacingKey(text).toUpperCase();
}

/** The number that an id is taken for: 007 becomes 7, 1002 becomes 1,002 or 1002.0, and 12E3 becomes 1.20E+04. */
export function numberKey(text: string): string | undefined {
  const digits = WHOLE_NUMBER.exec(spacingKey(text))?.[1].replace(/\D/g, '');
  if (digits !== undefined) return digits.replace(/^0+(?=\d)/, '');
  return EXPONENT.test(text) || DECIMAL.test(text) ? String(Number(text.replace(',', '.'))) : undefined;
}

/** The two numbers that an id such as 3-1 or MAR1 has in common with the date that it becomes, in either order. */
export function dateKey(text: string): string | undefined {
  const full = FULL_DATE.exec(text);
  const parts = full ? [full[2] ?? full[4], full[3] ?? full[5]] : TWO_PARTS.exec(text)?.slice(1);
  if (!parts?.some((part) => /\d/.test(part))) return undefined;
  const [low, high] = parts
    .map((part) => Number(part) || (monthNamed(wordsOf(part)[0]) ?? 0))
    .sort((a, b) => a - b);
  return low >= 1 && low <= 12 ? `${low}-${high}` : undefined;
}

/** Whether this is how a spreadsheet shows a date, and so not just another id such as 1-3. */
export function isShownAsDate(text: string): boolean {
  return FULL_DATE.test(text) || (/\p{L}/u.test(text) && /[-. ]/.test(text) && dateKey(text) !== undefined);
}

/** As in 1.23457E+11, whose last digits are gone. */
export function isShownWithExponent(text: string): boolean {
  return /^\d([.,]\d+)?E\+\d\d$/i.test(text);
}

/** The same for ids that a reader would take for one: without case, accents, zeros in front or punctuation. */
export function looksKey(id: string): string {
  // 1-12 and 11-2 are two.
  return numberKey(id) ?? (/\d\D+\d/.test(id) ? caselessKey(id) : headerKey(id) || id);
}
