// CSV has no way to say that a cell is text, so by custom a leading apostrophe does.
import { clipped, isUntidy, tidy } from '../cells/tidy.js';
import type { Cell } from '../sheet.js';

const FORMULA = /^[=+\-@＝＋－＠]/;
const FAILED_FORMULA = /^#(N\/A|NV|Н\/Д|NAME\?|ИМЯ\?|[\p{Lu}/0]{3,12}!|#{2,})$/u;
const LIKE_A_VALUE =
  /^([$€£(]?[.,]?\d[\d\s.,:/%)e+-]*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[ -]?\d+)$/i;
/** A spreadsheet takes these for values too, but shows them as they were. */
const SURVIVES = /^(0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/;

/** Marks the text that a spreadsheet would run or rewrite, or that `cellOfText` would not give back. */
export function guardText(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function cellOfText(field: string): Cell {
  if (field.startsWith("'") && needsGuard(field.slice(1))) return clipped(field.slice(1));
  const bare = tidy(field);
  const text = clipped(bare.startsWith('=') ? unwrapped(bare) : bare);
  return text.startsWith('#') && FAILED_FORMULA.test(text) ? { error: text } : text;
}

/** Exports write `="007"` to keep a spreadsheet from changing an id. */
function unwrapped(formula: string): string {
  const text = /^="((?:[^"]|"")*)"$/.exec(formula)?.[1];
  return text === undefined ? formula : tidy(text.replaceAll('""', '"'));
}

function needsGuard(text: string): boolean {
  // Looking past apostrophes keeps `'=A1` apart from a guarded `=A1`, and leaves `'s-Gravenhage` alone.
  const bare = text.replace(/^'+/, '');
  return (
    FORMULA.test(bare) ||
    FAILED_FORMULA.test(bare) ||
    (LIKE_A_VALUE.test(bare) && !SURVIVES.test(bare)) ||
    isUntidy(bare)
  );
}
