import { distance } from 'fastest-levenshtein';
import { wordsOf } from '../cells/date-words.js';
import type { Cell, Row } from '../sheet.js';

/** Some headers that name a role: whole ones, or any whose words pass a test. */
export interface Term {
  strength: number;
  keys?: string[];
  test?: (words: string) => boolean;
  /** As the option `columns` writes the header, which tells `Order #` from `Order`. */
  written?: string;
  /** A column that the option names by its letters, whatever its header. */
  lettered?: number;
  /** What else such a header is known to mean. */
  hint?:
    | 'mayBeNumber'
    | 'mayBeMoney'
    | 'mayBeOther'
    | 'mayBeMass'
    | 'mayBeRank'
    | 'mayBeEarlier'
    | 'mayBeName'
    | 'mayBePart';
}

/** A header claims a role by the first term that it fits. Earlier roles choose first. */
export type Vocabulary<Role extends string> = Record<Role, Term[]>;

export interface Claim extends Term {
  column: number;
}

/** What a row says, if it is the header. */
export interface ColumnMatch<Role extends string> {
  /** The strongest first. */
  claims: Record<Role, Claim[]>;
  /** By the headers alone. */
  columns: Partial<Record<Role, number>>;
  /** How many of those have a header that is known whole. */
  count: number;
  strength: number;
}

/** The strength of a header that the option `columns` names. */
export const STATED = 100;
/** The strength of a column that only its cells speak for. */
export const BY_CELLS = 20;

const LONGEST_HEADER = 200;
const MOST_WORDS = 5;
const ALREADY_A_KEY = /^[a-z\d]*$/;
/** Databases write QUANTITYORDERED. */
const GLUED_PART =
  /ordered|order|quantity|qty|number|date|time|customer|name|line|item|price|each|ship(?:ped)?|delivery|required|pickup|created|total|id|no/g;
const GLUED = new RegExp(`^(?:${GLUED_PART.source}){2,4}$`);
const UNIT = /([([].*|, [^\s,]{1,6})$/s;

/** A header without its case, accents, spacing or punctuation. */
export function headerKey(cell: Cell): string {
  if (typeof cell === 'object') return '';
  const text = String(cell).slice(0, LONGEST_HEADER);
  if (ALREADY_A_KEY.test(text)) return text;
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function keysOf(headers: string): string[] {
  return headers.split(',').map(headerKey);
}

/** `Demand (t)` and `Спрос, т` name a unit after the header proper. */
export function withoutUnit(cell: Cell): string {
  return typeof cell === 'string' ? cell.slice(0, LONGEST_HEADER).replace(UNIT, '').trim() : '';
}

export function keyWithoutUnit(cell: Cell): string {
  return headerKey(withoutUnit(cell));
}

/** `OrderQty (t)` gives `order qty t`, and `Order #` gives `order no`. */
export function headerWords(header: string): string {
  const spaced = header.slice(0, LONGEST_HEADER).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return wordsOf(spaced.replace(/[#№]/g, ' no '))
    .flatMap((word) => (GLUED.test(word) ? (word.match(GLUED_PART) ?? []) : word))
    .join(' ');
}

export function claimOf(cell: Cell, terms: Term[]): Term | undefined {
  return claimant(cell)(terms);
}

function claimant(cell: Cell): (terms: Term[]) => Term | undefined {
  const [key, bareKey] = [headerKey(cell), keyWithoutUnit(cell)];
  // A figure, a sentence or a row under another delimiter is no header, whatever words it holds.
  const words = typeof cell === 'string' && !/[\d;|\t]/.test(withoutUnit(cell)) ? headerWords(cell) : '';
  const isPhrase = words !== '' && words.split(' ').length <= MOST_WORDS;
  return (terms) => {
    if (key === '') return undefined;
    for (const term of terms) {
      if (term.written === cell) return { ...term, strength: term.strength + 0.5 };
      if (term.keys?.includes(key) || (isPhrase && term.test?.(words))) return term;
      if (term.keys?.includes(bareKey)) return { ...term, strength: term.strength - 0.5 };
    }
    return undefined;
  };
}

export function matchColumns<Role extends string>(row: Row, vocabulary: Vocabulary<Role>): ColumnMatch<Role> {
  const roles = Object.keys(vocabulary) as Role[];
  const claims = Object.fromEntries(roles.map((role) => [role, [] as Claim[]])) as Record<Role, Claim[]>;
  const mayBeDigits = roles.some((role) => vocabulary[role].at(0)?.strength === STATED);
  const lettered = roles.flatMap((role) => {
    const term = vocabulary[role].at(0);
    if (term?.lettered !== undefined) claims[role].push({ ...term, column: term.lettered });
    return term?.lettered ?? [];
  });
  row.cells.forEach((cell, column) => {
    if (lettered.includes(column)) return;
    if (!mayBeDigits && (typeof cell !== 'string' || !/\p{L}/u.test(cell))) return;
    const termOf = claimant(cell);
    const terms = roles.map((role) => termOf(vocabulary[role]));
    const isStated = terms.some((term) => isStatedBy(term));
    terms.forEach((term, index) => {
      if (term && isStated === isStatedBy(term)) claims[roles[index]].push({ ...term, column });
    });
  });

  const match: ColumnMatch<Role> = { claims, columns: {}, count: 0, strength: 0 };
  for (const role of roles) {
    const taken = Object.values(match.columns);
    claims[role].sort((first, second) => second.strength - first.strength);
    const claim = claims[role].find(({ column }) => !taken.includes(column));
    if (!claim) continue;
    match.columns[role] = claim.column;
    match.count += Number(claim.keys !== undefined);
    match.strength += claim.strength;
  }
  return match;
}

export function isStatedBy(term: Term | undefined): boolean {
  return term !== undefined && term.strength > STATED - 1;
}

/** Whether a header is one slip of the finger from one of these. */
export function isNearly(cell: Cell, terms: Term[]): boolean {
  const key = keyWithoutUnit(cell);
  const letters = (word: string): string => [...word].sort().join('');
  const words = terms.flatMap(({ keys = [] }) => keys);
  return (
    !words.includes(key) &&
    words.some((word) => word.length > 4 && (distance(key, word) <= 1 || letters(key) === letters(word)))
  );
}
