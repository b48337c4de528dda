import type { TableDelimiter, TableOptions } from '#documents/table.js';
import type { Sheet } from '../sheet.js';
import { decode, encodingChoice } from './decode.js';
import { splitRows } from './split-rows.js';

/** The likeliest first, should several fit: a comma is often part of a cell, and a tab hardly ever. */
const DELIMITERS: Record<TableDelimiter, string> = { tab: '\t', semicolon: ';', comma: ',', pipe: '|' };
const NAMES = Object.keys(DELIMITERS) as TableDelimiter[];

const SEP_LINE = /^"?sep=([\t;,|])"?[\t;,| ]*(\r\n|\r|\n)/i;
const CODE_FENCE = /^```\w{0,20}$/m;

/** The text as split at each delimiter that it may have. */
export function textSheets(bytes: Buffer, options: TableOptions, knownNames: () => Set<string>): Sheet[] {
  const { text: whole, encoding, doubt } = decode(bytes, options.encoding, knownNames);
  const pages = [encoding, ...(doubt?.others ?? [])];
  const warning = doubt && {
    sentence: `The file does not name its encoding, and is read as ${encoding}, which gives "${doubt.word}". Save it as "CSV UTF-8", or give the option ${pages.map((page) => `encoding=${page}`).join(' or ')}.`,
    choices: pages.map(encodingChoice),
  };
  // A spreadsheet hides the `sep=` line, so it has no row number.
  const sepLine = SEP_LINE.exec(whole);
  const text = withoutFence(whole.slice(sepLine?.[0].length));
  const stated = options.delimiter ?? NAMES.find((name) => DELIMITERS[name] === sepLine?.[1]);
  const present = NAMES.filter((name) => text.includes(DELIMITERS[name]));

  return (stated ? [stated] : present.length > 0 ? present : (['comma'] as const)).map((delimiter) => ({
    origin: { format: 'csv', encoding, delimiter },
    warning,
    rows: (most) => splitRows(text, DELIMITERS[delimiter], most),
  }));
}

/** A table copied from a chat or a README comes between two fence lines. */
function withoutFence(text: string): string {
  return text.startsWith('```') ? text.replace(CODE_FENCE, '').replace(CODE_FENCE, '') : text;
}
