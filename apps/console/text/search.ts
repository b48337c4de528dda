import type { Named } from './names.js';

export type Searchable = Named & { depot?: string };

/** Letters that Unicode does not take apart, as a plain keyboard has them. */
const PLAIN: Partial<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};

/** Words with one space between them, whatever their case, accents and punctuation. */
function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter)
    .trim();
}

interface Index {
  names: string[];
  /** The names with a space before each word, so that a word's start can be sought. */
  words: string;
  depot: string;
}

const indexes = new WeakMap<Searchable, Index>();

function indexOf(item: Searchable): Index {
  let index = indexes.get(item);
  if (!index) {
    const { id, name = id, depot = '' } = item;
    // Müller is also typed as Mueller.
    const names = [...new Set([id, name, name.normalize('NFD').replaceAll('\u0308', 'e')])].map(plain);
    indexes.set(item, (index = { names, words: ` ${names.join(' ')}`, depot: plain(depot) }));
  }
  return index;
}

/** The items that hold every typed word, in any order. The likeliest come first. */
export function search<Item extends Searchable>(items: Item[], typed: string): Item[] {
  const exact = typed.trim();
  if (exact === '') return items;
  const sought = plain(typed);
  const parts = sought.split(' ');
  const isExact = ({ id, name }: Item): boolean => id === exact || name === exact;
  if (sought === '') return items.filter(({ id, name }) => id.includes(exact) || name?.includes(exact));

  const tests: ((index: Index, item: Item) => boolean)[] = [
    (_, item) => isExact(item),
    ({ names }) => names.includes(sought),
    ({ names }) => names.some((name) => name.startsWith(sought)),
    ({ words }) => parts.every((part) => words.includes(` ${part}`)),
    ({ words }) => parts.every((part) => words.includes(part)),
    ({ words, depot }) => parts.every((part) => words.includes(part) || depot.includes(part)),
  ];
  const ranks = tests.map((): Item[] => []);
  for (const item of items) {
    const index = indexOf(item);
    const rank = tests.findIndex((passes) => passes(index, item));
    if (rank >= 0) ranks[rank].push(item);
  }
  return ranks.flat();
}

/** A question to put to someone whose code names nothing, if anything comes close. */
export function guessAt(typed: string, items: Searchable[]): string | undefined {
  const best = search(items, typed).at(0);
  return best && `Did you mean ${best.id}${best.name ? ` (${best.name})` : ''}?`;
}
