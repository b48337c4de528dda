// A workbook may write any character of a text as _xHHHH_.
import { clipped, isUntidy, tidy } from '../cells/tidy.js';
import { enforce } from '../size-limits.js';

const ESCAPE = /_x([\da-f]{4})_/gi;
/** What XML cannot carry or the writer would drop, and a text's own look-alike of an escape. */
const UNSAFE = /[\p{Cc}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\dA-Fa-f]{4})/gu;

/** Text that reading would tidy gets an apostrophe before it, as in CSV. */
export function escapeText(text: string): string {
  return (isUntidy(text) ? `'${text}` : text).replace(UNSAFE, (character) =>
    '\n\t'.includes(character) ? character : escapeCharacter(character),
  );
}

function escapeCharacter(character: string): string {
  return character.replace(
    /[^]/g,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Gathers a cell's text from its `<v>` or from runs of `<t>`, less any phonetic guide. */
export class CellText {
  private text: string = '';
  private isWanted: boolean = false;
  private inGuide: boolean = false;

  open(tag: string): void {
    // Some writers give an inline text twice, and only `<is>` is sure to be right.
    if (tag === 'is') this.text = '';
    if (tag === 'rPh') this.inGuide = true;
    this.isWanted = (tag === 't' || (tag === 'v' && this.text === '')) && !this.inGuide;
  }

  add(text: string): void {
    if (this.isWanted) enforce('tableCellLength', (this.text += text).length);
  }

  close(tag: string): void {
    if (tag === 'rPh') this.inGuide = false;
    this.isWanted = false;
  }

  take(): string {
    const text = this.text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    this.text = '';
    return clipped(text.startsWith("'") && isUntidy(text) ? text.slice(1) : tidy(text));
  }
}
