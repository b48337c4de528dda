import { distance } from 'fastest-levenshtein';
import { LIMITS } from '#documents/limits.js';
import type { KnownConsumer } from '../known-fleet.js';
import { headerKey } from '../layout/headers.js';
import { type Cell, cellAt, type Row } from '../sheet.js';
import { caselessKey, dateKey, isShownAsDate, numberKey, spacingKey } from './id-disguises.js';

export interface Match {
  id: string;
  /** What had become of the id or name, if anything. */
  disguise?: 'case' | 'number' | 'date' | undefined;
  /** For a consumer that has had several codes: the one that was used. */
  code?: string;
}

interface Way {
  keyOf(text: string): string | undefined;
  /** What a consumer goes by, the surest first: one's id goes before another's former id or name. */
  spellings: ((consumer: KnownConsumer) => string[])[];
  disguise?: Match['disguise'];
  suits?(text: string): boolean;
}

/** Null where several consumers have the same key. */
type Index = Map<string, Match | null>;

const ids = ({ id }: KnownConsumer): string[] => [id];
const formerIds = (consumer: KnownConsumer): string[] => consumer.formerIds ?? [];
const names = ({ name }: KnownConsumer): string[] => (name ? [name] : []);
const both = ({ id, name }: KnownConsumer): string[] => (name ? [`${id} ${name}`, `${name} ${id}`] : []);

/** The ways to know a consumer, in the order in which they are tried. */
const WAYS: Way[] = [
  { keyOf: (text) => text, spellings: [ids] },
  { keyOf: spacingKey, spellings: [ids, formerIds, names] },
  { keyOf: caselessKey, spellings: [ids, formerIds, names], disguise: 'case' },
  { keyOf: numberKey, spellings: [ids, formerIds], disguise: 'number' },
  { keyOf: dateKey, spellings: [ids, formerIds], disguise: 'date', suits: isShownAsDate },
  { keyOf: headerKey, spellings: [both] },
];

/** Characters compared for all the suggestions of one table, so that their cost has a ceiling. */
const SEARCH_ALLOWANCE = 50_000_000;

/** Finds a fleet's consumers, or its depots, by id, former id or name, also after a spreadsheet has changed them. */
export class ConsumerDirectory {
  private readonly indexes: Map<Way, Index> = new Map();
  private readonly found: Map<string, Match | null | undefined> = new Map();
  private spellings: [spelling: string, id: string][] | undefined;
  private allowance: number = SEARCH_ALLOWANCE;

  constructor(readonly consumers: readonly KnownConsumer[]) {}

  /** The consumer that a cell names; null if it could be several; undefined if none. */
  find(cell: Cell): Match | null | undefined {
    if (typeof cell === 'object' || cell === '') return undefined;
    const text = String(cell);
    if (!this.found.has(text)) this.found.set(text, this.search(text));
    return this.found.get(text);
  }

  /** The same, also by the number that a workbook shows as a code. */
  findAt(row: Row, column: number): Match | null | undefined {
    const match = this.find(cellAt(row, column));
    if (match !== undefined) return match;
    const behind = this.find(row.unformatted?.[column] ?? '');
    return behind && !behind.disguise ? behind : undefined;
  }

  /** Whether a cell plainly names a consumer. Any figure or date might pass for an id in disguise. */
  has(cell: Cell): boolean {
    const match = this.find(cell);
    return match !== undefined && match?.disguise !== 'number' && match?.disguise !== 'date';
  }

  /** The id of the consumer that was most likely meant, if any is within `slips` of it. */
  nearest(text: string, slips: number = Math.max(2, Math.ceil(text.length / 2))): string | undefined {
    const wanted = loosely(text);
    this.spellings ??= this.consumers.flatMap((consumer) =>
      [consumer.id, ...names(consumer)].map((spelling): [string, string] => [loosely(spelling), consumer.id]),
    );
    let nearest: string | undefined;
    let least = slips + 1;
    for (const [spelling, id] of this.spellings) {
      if (this.allowance-- < 0) return undefined;
      if (Math.abs(spelling.length - wanted.length) >= least) continue;
      this.allowance -= spelling.length * Math.ceil(wanted.length / 32);
      const apart = distance(wanted, spelling);
      if (apart < least) [nearest, least] = [id, apart];
    }
    return nearest;
  }

  private search(text: string): Match | null | undefined {
    if (text.length > LIMITS.textLength) return undefined;
    for (const way of WAYS) {
      const key = way.suits?.(text) === false ? undefined : way.keyOf(text);
      const match = key ? this.indexOf(way).get(key) : undefined;
      if (match !== undefined) return match;
    }
    return undefined;
  }

  private indexOf(way: Way): Index {
    let index = this.indexes.get(way);
    if (index) return index;
    index = new Map();
    for (const spellingsOf of way.spellings.toReversed()) {
      const level: Index = new Map();
      for (const consumer of this.consumers) {
        for (const spelling of spellingsOf(consumer)) {
          const key = way.keyOf(spelling);
          if (!key) continue;
          const match: Match = { id: consumer.id, disguise: way.disguise };
          if (consumer.formerIds?.length) match.code = spellingsOf === formerIds ? spelling : consumer.id;
          level.set(key, level.has(key) && level.get(key)?.id !== consumer.id ? null : match);
        }
      }
      for (const [key, match] of level) index.set(key, match);
    }
    this.indexes.set(way, index);
    return index;
  }
}

function loosely(text: string): string {
  return text.slice(0, LIMITS.idLength).toLowerCase();
}
