import { clockText, splitDayNumber } from '../cells/calendar.js';
import type { Cell } from '../sheet.js';
import type { Archive } from './archive.js';

/** What a style makes of a number, where that changes its meaning: a date, or a code such as 007 or C-0007. */
export type NumberFormat = 'date' | 'dateAndTime' | Mask | undefined;
/** Its literal texts, with null for each digit. */
type Mask = (string | null)[];

const BUILT_IN_DATES = new Set([14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58]);
const BUILT_IN_DATE_AND_TIME = 22;
const MASK_PART = /0|"[^"]*"|\\.|[-/ ()A-CF-GI-LN-RT-XZ]/g;
const MOST_STYLES = 100_000;
const LONGEST_CODE = 255;

/** The format of each cell style, by its index. */
export async function readNumberFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const styles: NumberFormat[] = [];
  let section = '';
  if (!archive.has(path)) return styles;
  await archive.visit(path, {
    open(tag, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
      if (tag === 'numFmt' && section === 'numFmts') custom.set(id, formatOf(formatCode));
      if (tag === 'xf' && section === 'cellXfs') {
        styles.push(
          custom.has(id)
            ? custom.get(id)
            : id === BUILT_IN_DATE_AND_TIME
              ? 'dateAndTime'
              : BUILT_IN_DATES.has(id)
                ? 'date'
                : undefined,
        );
      }
      if (styles.length + custom.size > MOST_STYLES) throw new Error('it has too many styles');
    },
    close(tag) {
      if (tag === section) section = '';
    },
  });
  return styles;
}

function formatOf(code: string): NumberFormat {
  const mask = maskOf(code.slice(0, LONGEST_CODE));
  if (mask) return mask;
  const withoutLiterals = code.slice(0, LONGEST_CODE).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (!/[dy]|mmm/i.test(withoutLiterals) || /[#?]/.test(withoutLiterals)) return undefined;
  return /h/i.test(withoutLiterals) ? 'dateAndTime' : 'date';
}

export function formatted(value: number, format: NumberFormat, date1904: boolean): Cell {
  if (typeof format === 'string') {
    const { date, seconds } = splitDayNumber(value, date1904);
    return date === undefined ? value : format === 'date' ? date : `${date} ${clockText(seconds)}`;
  }
  if (!format || !Number.isSafeInteger(value) || value < 0) return value;
  const digits = [...String(value).padStart(format.filter((part) => part === null).length, '0')];
  // From the right, since the first place takes all the digits that are left.
  const first = format.indexOf(null);
  const shown = format
    .toReversed()
    .map((part, index) => part ?? (format.length - 1 - index === first ? digits.join('') : digits.pop()));
  return shown.reverse().join('');
}

/** Zeros in front or letters in front make a code. A word after the number, or a currency, leaves it a figure. */
function maskOf(code: string): Mask | undefined {
  const parts = code.match(MASK_PART) ?? [];
  if (parts.join('') !== code) return undefined;
  const mask = parts.map((part) => (part === '0' ? null : part.replace(/^\\|"/g, '')));
  const digits = mask.filter((part) => part === null).length;
  return digits > 1 || (digits === 1 && /^\p{L}+-?$/u.test(mask.slice(0, mask.indexOf(null)).join('')))
    ? mask
    : undefined;
}
