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
