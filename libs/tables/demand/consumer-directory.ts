import { distance } from 'fastest-levenshtein';
import { LIMITS } from '../../documents/limits.js';
import { tidy } from '../cells/tidy.js';
import type { Cell } from '../sheet.js';

export interface KnownConsumer {
  id: string;
  name?: string | undefined;
}

/** Characters compared for all the suggestions of one table, so that their cost has a ceiling. */
const SEARCH_ALLOWANCE = 50_000_000;

/** Finds a fleet's consumers by id, or else by name. */
export class ConsumerDirectory {
  /** Null where several consumers go by the same text. */
  private readonly ids: Map<string, string | null> = new Map();
  private spellings: [spelling: string, id: string][] | undefined;
  private allowance: number = SEARCH_ALLOWANCE;

  constructor(private readonly consumers: readonly KnownConsumer[]) {
    // Later entries win: an exact id over a tidied one, and that over a name.
    for (const { id, name } of consumers) {
      const key = tidy(name ?? '');
      if (key !== '') this.ids.set(key, this.ids.has(key) ? null : id);
    }
    const untidy = new Set<string>();
    for (const { id } of consumers) {
      const key = tidy(id);
      if (key === id || key === '') continue;
      this.ids.set(key, untidy.has(key) ? null : id);
      untidy.add(key);
    }
    for (const { id } of consumers) this.ids.set(id, id);
  }

  /** The id that a cell names; null if it could be several; undefined if none. */
  find(cell: Cell): string | null | undefined {
    return typeof cell === 'object' ? undefined : this.ids.get(String(cell));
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
}

/** Spreadsheets drop leading zeros, so 7 is as near to 007 as can be. */
function loosely(text: string): string {
  return text
    .slice(0, LIMITS.idLength)
    .toLowerCase()
    .replace(/^0+(?=\d)/, '');
}
