import { entryOf, type Figures } from '#documents/values.js';

/** Ids in a fixed order, with the place of each. */
export interface Listing {
  ids: readonly string[];
  index: ReadonlyMap<string, number>;
}

const MOST_RECENT = 256;
/** For so few ids, keeping a vector costs more than it saves. */
const MOST_LOOKED_UP = 64;

const vectors = new WeakMap<Figures, { listing: Listing; vector: Float64Array }>();

/**
 * Figures by id, which never change. A copy with a few changed shares the rest, so that one call costs little
 * however many consumers the fleet has.
 */
export class Tally {
  #whole: Figures | undefined;

  constructor(
    private readonly base: Figures,
    private readonly recent: ReadonlyMap<string, number> = new Map(),
  ) {}

  get(id: string): number | undefined {
    return this.recent.get(id) ?? entryOf(this.base, id);
  }

  isEmpty(): boolean {
    for (const _ in this.base) return false;
    return this.recent.size === 0;
  }

  with(changes: Figures): Tally {
    const recent = new Map(this.recent);
    for (const id of Object.keys(changes)) recent.set(id, changes[id]);
    const changed = new Tally(this.base, recent);
    return recent.size > MOST_RECENT ? new Tally(changed.toFigures()) : changed;
  }

  toFigures(): Figures {
    if (this.recent.size === 0) return this.base;
    if (!this.#whole) {
      this.#whole = { ...this.base };
      for (const [id, figure] of this.recent) this.#whole[id] = figure;
    }
    return this.#whole;
  }

  /** A new array in the listing's order, with `missing` where there is no figure. */
  toVector(listing: Listing, missing: number = 0): Float64Array {
    if (listing.ids.length <= MOST_LOOKED_UP) {
      const few = new Float64Array(listing.ids.length);
      for (let at = 0; at < few.length; at++) few[at] = this.get(listing.ids[at]) ?? missing;
      return few;
    }
    let known = vectors.get(this.base);
    if (known?.listing !== listing) {
      known = { listing, vector: new Float64Array(listing.ids.map((id) => entryOf(this.base, id) ?? NaN)) };
      vectors.set(this.base, known);
    }
    const vector = known.vector.slice();
    for (let at = 0; at < vector.length; at++) if (Number.isNaN(vector[at])) vector[at] = missing;
    for (const [id, figure] of this.recent)
      if (listing.index.has(id)) vector[listing.index.get(id)!] = figure;
    return vector;
  }
}

/** The figures of `after` that are not as in `before`. */
export function changedFigures({ ids }: Listing, before: Float64Array, after: Float64Array): Figures {
  const changed: Figures = {};
  // Adding 0 turns -0 into 0.
  for (let at = 0; at < after.length; at++) if (after[at] !== before[at]) changed[ids[at]] = after[at] + 0;
  return changed;
}
