import { distance } from 'fastest-levenshtein';
import { LIMITS } from '#documents/limits.js';
import { tidy } from '../cells/tidy.js';
import type { Cell } from '../sheet.js';

export interface KnownConsumer {
  id: string;
  name?: string | undefined;
}

/** Characters compared for all the suggestions of one table, so that their cost has a ceiling. */
const SEARCH_ALLOWANCE = 50_000_000;

/** Ids by a key. Null where several consumers have the same key. */
type Index = Map<string, string | null>;

const spacingKey = (text: string): string => tidy(text).replace(/\s+/g, ' ');
const caselessKey = (text: string): string => spacingKey(text).toUpperCase();

/** Finds a fleet's consumers by id, or else by name. */
export class ConsumerDirectory {
  private readonly ids: Set<string>;
  private readonly indexes: Map<(text: string) => string, Index> = new Map();
  private spellings: [spelling: string, id: string][] | undefined;
  private allowance: number = SEARCH_ALLOWANCE;

  constructor(private readonly consumers: readonly KnownConsumer[]) {
    this.ids = new Set(consumers.map(({ id }) => id));
  }

  /** The id that a cell names, whatever its spacing; null if it could be several; undefined if none. */
  find(cell: Cell): string | null | undefined {
    if (typeof cell === 'object' || cell === '') return undefined;
    const text = String(cell);
    return this.ids.has(text) ? text : this.lookUp(text, spacingKey);
  }

  /** The same for a header, which may also be in any case. */
  findHeader(cell: Cell): string | null | undefined {
    const id = this.find(cell);
    return id === undefined && typeof cell === 'string' ? this.lookUp(cell, caselessKey) : id;
  }

  has(cell: Cell): boolean {
    return this.find(cell) !== undefined;
  }

  /** The id of the consumer that was most likely meant, if any is near. */
  nearest(text: string): string | undefined {
    const wanted = loosely(text);
    this.spellings ??= this.consumers.flatMap(({ id, name }) =>
      (name ? [id, name] : [id]).map((spelling): [string, string] => [loosely(spelling), id]),
    );
    let nearest: string | undefined;
    let least = Math.max(2, Math.ceil(wanted.length / 2)) + 1;
    for (const [spelling, id] of this.spellings) {
      if (this.allowance-- < 0) return undefined;
      if (Math.abs(spelling.length - wanted.length) >= least) continue;
      this.allowance -= spelling.length * Math.ceil(wanted.length / 32);
      const apart = distance(wanted, spelling);
      if (apart < least) [nearest, least] = [id, apart];
    }
    return nearest;
  }

  private lookUp(text: string, keyOf: (text: string) => string): string | null | undefined {
    if (text.length > LIMITS.textLength) return undefined;
    let index = this.indexes.get(keyOf);
    if (!index) {
      const by = (field: keyof KnownConsumer): Index => {
        const ids: Index = new Map();
        for (const consumer of this.consumers) {
          const key = keyOf(consumer[field] ?? '');
          if (key !== '') ids.set(key, ids.has(key) ? null : consumer.id);
        }
        return ids;
      };
      // One consumer's id goes before another's name.
      this.indexes.set(keyOf, (index = new Map([...by('name'), ...by('id')])));
    }
    return index.get(keyOf(text));
  }
}

/** Spreadsheets drop leading zeros, so 7 is as near to 007 as can be. */
function loosely(text: string): string {
  return text
    .slice(0, LIMITS.idLength)
    .toLowerCase()
    .replace(/^0+(?=\d)/, '');
}
