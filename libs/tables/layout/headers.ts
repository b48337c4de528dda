import { distance } from 'fastest-levenshtein';
import { InputError } from '#documents/input-error.js';
import type { Cell, Row } from '../sheet.js';

/** For each role, lists of headers that name it, the surest list first. Earlier roles choose first. */
export type Vocabulary<Role extends string> = Record<Role, string[][]>;

export interface ColumnMatch<Role extends string> {
  columns: Partial<Record<Role, number>>;
  /** Roles that two columns claim equally, with the second of them. */
  rivals: [Role, number][];
  count: number;
}

const LONGEST_HEADER = 200;
const ALREADY_A_KEY = /^[a-z\d]*$/;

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
export function keyWithoutUnit(cell: Cell): string {
  return typeof cell === 'string'
    ? headerKey(cell.slice(0, LONGEST_HEADER).replace(/([([].*|, [^\s,]{1,6})$/s, ''))
    : '';
}

export function matchColumns<Role extends string>(row: Row, vocabulary: Vocabulary<Role>): ColumnMatch<Role> {
  const words = new Set(Object.values<string[][]>(vocabulary).flat(2));
  const spellings = [headerKey, keyWithoutUnit].map((keyOf) => {
    const known: { key: string; column: number }[] = [];
    row.cells.forEach((cell, column) => {
      const key = keyOf(cell);
      if (words.has(key)) known.push({ key, column });
    });
    return known;
  });
  const match: ColumnMatch<Role> = { columns: {}, rivals: [], count: 0 };
  const taken = new Set<number>();
  const claimants = (lists: string[][]): number[] => {
    for (const list of lists) {
      for (const known of spellings) {
        const found = known.filter(({ key, column }) => list.includes(key) && !taken.has(column));
        if (found.length > 0) return found.map(({ column }) => column);
      }
    }
    return [];
  };
  for (const role of Object.keys(vocabulary) as Role[]) {
    const found = claimants(vocabulary[role]);
    if (found.length === 0) continue;
    if (found.length > 1) match.rivals.push([role, found[1]]);
    match.columns[role] = found[0];
    match.count = taken.add(found[0]).size;
  }
  return match;
}

/** Whether a header is one slip of the finger from one of these. */
export function isNearly(cell: Cell, lists: string[][]): boolean {
  const key = keyWithoutUnit(cell);
  const letters = (word: string): string => [...word].sort().join('');
  return lists
    .flat()
    .some((word) => word.length > 4 && (distance(key, word) <= 1 || letters(key) === letters(word)));
}

/** Applies the option `columns`. A role with no header, as in `weight:`, is taken from no column. */
export function withOwnHeaders<Role extends string>(
  vocabulary: Vocabulary<Role>,
  option: string | undefined,
): Vocabulary<Role> {
  const roles = Object.keys(vocabulary) as Role[];
  const own = new Map<Role, string>();
  for (const pair of option?.split(/,(?=\s*\w+:)/) ?? []) {
    const colon = pair.indexOf(':');
    const role = roles.find((name) => colon > 0 && headerKey(name) === headerKey(pair.slice(0, colon)));
    if (role === undefined) {
      throw new InputError({
        field: 'columns',
        value: pair,
        message: 'Not a role and its header.',
        remedy: `Give ROLE:HEADER, with commas between several. The roles are ${roles.join(', ')}.`,
      });
    }
    own.set(role, headerKey(pair.slice(colon + 1)));
  }
  const claimed = [...own.values()];
  const listsOf = (role: Role): string[][] => {
    const key = own.get(role);
    if (key !== undefined) return key === '' ? [] : [[key]];
    return vocabulary[role].map((list) => list.filter((word) => !claimed.includes(word)));
  };
  return Object.fromEntries(roles.map((role) => [role, listsOf(role)])) as Vocabulary<Role>;
}
