import { clockText, splitDayNumber } from '../cells/calendar.js';
import type { Cell } from '../sheet.js';
import type { Archive } from './archive.js';

/** What a style makes of a number, where that changes its meaning: a date, or an id such as 007. */
export type NumberFormat = 'date' | 'dateAndTime' | { digits: number } | undefined;

const BUILT_IN_DATES = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]);
const MOST_STYLES = 100_000;
const LONGEST_CODE = 255;

/** The format of each cell style, by its index. */
export async function readNumberFormats(archive: Archive, path: string | undefined): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const styles: NumberFormat[] = [];
  let section = '';
  if (path === undefined) return styles;
  await archive.visit(path, {
    open(tag, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
      if (tag === 'numFmt' && section === 'numFmts') custom.set(id, formatOf(formatCode));
      if (tag === 'xf' && section === 'cellXfs') {
        styles.push(
          custom.has(id)
            ? custom.get(id)
            : id === 22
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
  if (/^0{2,30}$/.test(code)) return { digits: code.length };
  const withoutLiterals = code.slice(0, LONGEST_CODE).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (!/[dy]|mmm/i.test(withoutLiterals) || /[#?]/.test(withoutLiterals)) return undefined;
  return /h/i.test(withoutLiterals) ? 'dateAndTime' : 'date';
}

export function formatted(value: number, format: NumberFormat, date1904: boolean): Cell {
  if (typeof format === 'string') {
    const { date, seconds } = splitDayNumber(value, date1904);
    return date === undefined ? value : format === 'date' ? date : `${date} ${clockText(seconds)}`;
  }
  if (format && Number.isSafeInteger(value) && value >= 0) return String(value).padStart(format.digits, '0');
  return value;
}
