import iconv from 'iconv-lite';
import type { TableEncoding } from '#documents/table.js';

/** ASCII letters and high bytes, less those that are the same punctuation in both pages, or € or №. */
const WORD =
  /[A-Za-z\x81\x83\x8a\x8c-\x90\x98\x9a\x9c-\x9f\xa1-\xa3\xa5\xa8\xaa\xaf\xb2-\xb4\xb8\xba\xbc-\xff]{1,60}/g;
const HIGH_BYTE = /[\x80-\xff]/;
const MOST_WORDS = 2_000;
const CLEAR_MAJORITY = 0.75;

const CYRILLIC_WORD = /^([а-яёіїєґў]+|[А-ЯЁІЇЄҐЎ]+|[А-ЯЁІЇЄҐЎ][а-яёіїєґў]|([А-ЯЁІЇЄҐЎ][а-яёіїєґў]{2,})+)$/;
const WESTERN_WORD = /^[A-Za-zÀ-ÿŒœŠšŽžŸºª²³´]+$/;

/**
 * Tells Windows-1251 from 1252 by the shape of words: a Cyrillic word has no ASCII letter, and a Western one
 * has mostly such letters. Undefined when the words fit both or neither, as in any other code page.
 */
export function guessCodePage(bytes: Buffer): TableEncoding | undefined {
  const words = new Set<string>();
  for (const [word] of bytes.toString('latin1').matchAll(WORD)) {
    if (HIGH_BYTE.test(word) && words.add(word).size === MOST_WORDS) break;
  }
  // The pages agree on all that is left, but for these two signs.
  if (words.size === 0) return bytes.includes(0x88) || bytes.includes(0xb9) ? 'windows-1251' : 'windows-1252';

  const share = (page: TableEncoding, fits: (word: string) => boolean): number =>
    [...words].filter((word) => fits(iconv.decode(Buffer.from(word, 'latin1'), page))).length / words.size;
  const cyrillic = share('windows-1251', (word) => CYRILLIC_WORD.test(word));
  const western = share('windows-1252', isWestern);
  if (cyrillic === western || Math.max(cyrillic, western) < CLEAR_MAJORITY) return undefined;
  return cyrillic > western ? 'windows-1251' : 'windows-1252';
}

function isWestern(word: string): boolean {
  return word.length === 1 || (WESTERN_WORD.test(word) && /[a-z]/i.test(word) && !/[^a-z]{4}/i.test(word));
}
