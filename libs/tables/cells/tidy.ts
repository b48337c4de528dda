import { LIMITS } from '#documents/limits.js';

const PLAIN = /^[\x21-\x7e]([\x20-\x7e]*[\x21-\x7e])?$/;
const BLANK = /[\s\0\u200b\u200e\u200f\u2060]/;

/** Drops the blanks around a cell, invisible ones too, and joins accents to their letters. */
export function tidy(text: string): string {
  if (text === '' || PLAIN.test(text)) return text;
  let [start, end] = [0, text.length];
  while (start < end && BLANK.test(text[start])) start++;
  while (start < end && BLANK.test(text[end - 1])) end--;
  return text.slice(start, end).normalize('NFC');
}

/** Whether tidying would change the text that follows any leading apostrophes. */
export function isUntidy(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return tidy(bare) !== bare;
}

/** Keeps just enough of an overlong text to refuse it. A workbook can repeat one in a million cells. */
export function clipped(text: string): string {
  return text.slice(0, LIMITS.textLength + 1);
}
