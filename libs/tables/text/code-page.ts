import iconv from 'iconv-lite';
import type { TableEncoding } from '#documents/table.js';
import { LANGUAGES } from './alphabets.js';

export interface Guess {
  encoding: TableEncoding;
  /** Where it is in doubt: a word as it is read, and the other pages that would fit. */
  doubt?: { word: string; others: TableEncoding[] };
}

const CELL = /[^\t\r\n,;|"]{1,200}/g;
const HIGH_BYTE = /[\x80-\xff]/;
/** Everything but digits, blanks and signs. A sign among letters is a letter of another page, and stays in. */
const WORD =
  /(?:[^\0-@[-`{-\x7f\s\u2010-\u2027«»€£¥№°©®™§·´¡¿×±¼½¾]|[£¥¼½¾](?=\p{L})|(?<=\p{L})[¿¡±¥¾©®](?=\p{L}))+/gu;
const WESTERN_LETTERS = /^(?=.*[a-z])(?!.*[^a-z]{4})[a-zà-ÿßœšžºª²³]+$/i;
const MOST_CELLS = 1_000;
const CLEAR_MAJORITY = 0.6;
const USUAL: TableEncoding[] = ['windows-1252', 'windows-1251'];
const PAGES = Object.keys(LANGUAGES) as TableEncoding[];

/** The page under which the file has names of the fleet's, or else words of some language. Undefined if there is none. */
export function guessCodePage(bytes: Buffer, knownNames: () => Set<string>): Guess | undefined {
  const cells = new Set<string>();
  for (const [cell] of bytes.toString('latin1').matchAll(CELL)) {
    if (HIGH_BYTE.test(cell) && cells.add(cell).size === MOST_CELLS) break;
  }
  const sample = Buffer.from([...cells].join('\n'), 'latin1');
  const texts = new Map(PAGES.map((page) => [page, iconv.decode(sample, page)]));
  for (const [page, text] of texts) if (text.includes('\ufffd')) texts.delete(page);

  const names = knownNames();
  const known = bestOf(
    texts,
    (_, text) => text.split('\n').filter((cell) => names.has(cell.trim().toUpperCase())).length,
  );
  if (known.score > 0 && known.pages.length === 1) return { encoding: known.pages[0] };

  // Signs such as € or curly quotes, with no word to go by.
  const western = texts.get('windows-1252');
  if (western !== undefined && foreignWords(western).length === 0 && !/[\x80-\uffff]{3}/.test(western))
    return { encoding: 'windows-1252' };

  const { pages, score } = bestOf(texts, shareOfWords);
  if (score < CLEAR_MAJORITY) return undefined;
  const [encoding, ...rest] = pages;
  // Nearly any bytes pass for Arabic, and the Mac's page is long out of use, so neither casts doubt on another.
  const others = rest.filter((page) => page !== 'windows-1256' && page !== 'macintosh');
  if (USUAL.includes(encoding) && others.length === 0 && score > 0.9) return { encoding };
  const [word] = (texts.get(encoding) ?? '').split('\n');
  return { encoding, doubt: { word, others } };
}

/** The pages with the highest score, less those that give the same text as an earlier one. */
function bestOf(
  texts: Map<TableEncoding, string>,
  scoreOf: (page: TableEncoding, text: string) => number,
): { pages: TableEncoding[]; score: number } {
  const scored = Array.from(texts, ([page, text]) => ({ page, text, score: scoreOf(page, text) }));
  const score = Math.max(0, ...scored.map((each) => each.score));
  const best = scored.filter((each) => each.score === score);
  const distinct = best.filter(({ text }, index) => best.findIndex((other) => other.text === text) === index);
  return { pages: distinct.map(({ page }) => page), score };
}

function foreignWords(text: string): string[] {
  return [...new Set(text.match(WORD))].filter((word) => /[^a-z]/i.test(word));
}

function shareOfWords(page: TableEncoding, text: string): number {
  const words = foreignWords(text);
  // As with № alone.
  if (words.length === 0) return page === 'windows-1251' ? 1 : 0;
  const languages = LANGUAGES[page] ?? [];
  const inOne = Math.max(0, ...languages.map((fits) => words.filter(fits).length));
  const inAny = words.filter((word) => languages.some((fits) => fits(word))).length;
  // Any word of Western letters may be a foreign name, if nothing fits better.
  const lettered = page === 'windows-1252' ? words.filter((word) => WESTERN_LETTERS.test(word)).length : 0;
  return Math.max(inOne, 0.95 * inAny, 0.8 * lettered) / words.length;
}
