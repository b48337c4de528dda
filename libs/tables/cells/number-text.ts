import type { DecimalMark } from '#documents/table.js';
import type { Cell } from '../sheet.js';

/** What a text is worth under each decimal mark: undefined where it is no number under that mark. */
export type NumberReadings = Record<DecimalMark, number | undefined>;

const LONGEST_NUMBER = 60;
const DIGITS = /^\d{1,15}$/;
const WORDS = /[a-df-z]/i;
/** An accounting format shows zero so. */
const DASH = /^[-–—]$/;

const FORMS: Record<DecimalMark, RegExp> = { point: numberForm('.', ','), comma: numberForm(',', '.') };

function numberForm(mark: string, grouping: string): RegExp {
  const plain = `(\\d+[${mark}]?|\\d*[${mark}]\\d+)(e[+-]?\\d{1,3})?`;
  const thousands = `[1-9]\\d{0,2}(?<gap>[${grouping} '’])\\d{3}(\\k<gap>\\d{3})*`;
  const lakhs = `[1-9]\\d?([${grouping}]\\d\\d)+[${grouping}]\\d{3}`;
  return new RegExp(`^[+-]?(${plain}|(${thousands}|${lakhs})([${mark}]\\d+)?)$`, 'i');
}

/** The number, or its readings where the decimal mark matters, or undefined. */
export function parseNumber(cell: Cell): number | NumberReadings | undefined {
  if (typeof cell === 'number') return cell;
  if (typeof cell === 'object' || cell === '' || cell.length > LONGEST_NUMBER) return undefined;
  if (DIGITS.test(cell)) return Number(cell);
  if (DASH.test(cell)) return 0;
  if (WORDS.test(cell)) return undefined;

  // Turns full-width digits and no-break spaces into plain ones. It would also turn 10² into 102.
  const text = plainDigits(cell)
    .replace(/[\s\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replace('−', '-');
  const point = FORMS.point.test(text) ? Number(text.replace(/[, '’]/g, '')) : undefined;
  const comma = FORMS.comma.test(text) ? Number(text.replace(/[. '’]/g, '').replace(',', '.')) : undefined;
  return point === comma ? point : { point, comma };
}

/** Arabic and Persian digits as 0 to 9. */
export function plainDigits(text: string): string {
  return text.replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));
}
