import { type Cell, textOf } from '../sheet.js';
import { monthNamed, wordsOf } from './date-words.js';
import { type NumberReadings, parseNumber } from './number-text.js';
import { unitNamed } from './units.js';

/** A number as people type it. */
export interface Figure {
  value: number | NumberReadings;
  /** As it was written. */
  unit?: string | undefined;
}

const LONGEST_FIGURE = 80;
const NO_FIGURE =
  /^(#?n[/.]? ?a\.?|#nv|#н\/д|н\/д|<na>|nan|null|\\n|none|nil|k\. ?a\.?|n[/.]d\.?|no data|no order|missing|closed|tb[acd]|\(blank\)|\?+|-{2,}|\.{2,}|…)$/i;
/** Accounts write a return as (5) or 5-. */
const NEGATIVE = /^\((.+)\)$|^(.*\d)-$/;
const WHOLE_MONEY = /(?<=\d)[.,][-–]$/;
const WITH_UNIT =
  /^(?<sign>[-−+]?)(?<before>[A-Z]{0,2}\p{Sc}|\p{L}{1,3}\.?)?\s?(?<number>[-−+]?[.,]?\d(?:[\d.,'’\s]*\d)?)\s?(?<after>\p{Sc}|\p{L}+[3³]?(?:\(s\)|\.)?)?$/u;
/** Words after a number that change it, or make it no figure. */
const NO_UNIT = /^(k|m|mm|mn|mio|bn|tsd|тыс|млн|thousand|million|hundred|lakh|dozen|doz|dz|e|am|pm|h|万|千)$/;

/** Whether a cell is empty, or says in words that there is no figure. */
export function isBlank(cell: Cell): boolean {
  return cell === '' || (typeof cell !== 'number' && NO_FIGURE.test(textOf(cell)));
}

export function parseFigure(cell: Cell): Figure | undefined {
  const value = parseNumber(cell);
  if (value !== undefined) return { value };
  if (typeof cell !== 'string' || cell.length > LONGEST_FIGURE) return undefined;

  const text = cell.replace(/^'|^="(.*)"$/, '$1').replace(WHOLE_MONEY, '');
  const negative = NEGATIVE.exec(text);
  const parts = WITH_UNIT.exec(negative?.[1] ?? negative?.[2] ?? text)?.groups as
    Record<string, string | undefined> | undefined;
  if (!parts || !areUnits(parts.before, parts.after)) return undefined;
  const number = parseNumber(`${negative ? '-' : ''}${parts.sign}${parts.number}`);
  return number === undefined ? undefined : { value: number, unit: parts.after ?? parts.before };
}

export function isFigure(cell: Cell): boolean {
  return parseFigure(cell) !== undefined;
}

/** Only a currency comes before its number, or P12 would be a figure. An unknown word may come after it. */
function areUnits(before: string | undefined, after: string | undefined): boolean {
  if (before !== undefined && unitNamed(before)?.kind !== 'money') return false;
  if (after === undefined || unitNamed(after)) return true;
  const [word] = wordsOf(after);
  return word.length > 2 && !NO_UNIT.test(word) && monthNamed(word) === undefined;
}

/** What a cell is worth under one decimal mark, or 0. */
export function worthOf(cell: Cell, mark: keyof NumberReadings): number {
  const value = parseFigure(cell)?.value;
  return (typeof value === 'object' ? (value[mark] ?? value.point ?? value.comma) : value) ?? 0;
}
