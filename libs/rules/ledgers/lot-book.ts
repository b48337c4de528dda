import type { Lot, Place, Transfer } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import { minus } from '../tolerances.js';
import { apply, keyOf, type Lots } from './lots.js';

/** A day's lots while one command moves them. It notes each transfer, for the command's event. */
export class LotBook {
  readonly transfers: Transfer[] = [];
  /** Made on first use, since most fleets have no lots. */
  private places: Map<string, Map<string, Lot>> | undefined;

  constructor(readonly opening: Lots) {}

  /** Where it was when the command began. */
  named(name: string): Lot | undefined {
    return this.opening.get(keyOf({ name, at: {} }));
  }

  /** The lots at a depot or with a consumer, the longest there first. Given `all`, the plain vehicles come before them. */
  at(place: Place, all: number = 0): Lot[] {
    const lots = this.opening.size + this.transfers.length > 0 ? [...this.shelf(place).values()] : [];
    const plain = minus(all, countOf(lots));
    return plain > 0 ? [{ vehicles: plain, at: place }, ...lots] : lots;
  }

  /** With no `at` they come into the day, and with no `to` they leave it. */
  move({ at: from, ...equal }: Omit<Lot, 'at'> & { at?: Place }, to: Place | undefined): void {
    const transfer = defined({ ...equal, from, to: to && defined(to) });
    if (from) apply(this.shelf(from), { ...transfer, to: undefined });
    if (to) apply(this.shelf(to), { ...transfer, from: undefined });
    this.transfers.push(transfer);
  }

  private shelf(place: Place): Map<string, Lot> {
    if (!this.places) {
      this.places = new Map();
      for (const [key, lot] of this.opening) this.shelf(lot.at).set(key, lot);
    }
    const { consumer, direct, depot = '' } = place;
    const id = consumer === undefined ? `@${depot}` : `${direct ? '>' : '+'}${consumer}`;
    return this.places.get(id) ?? this.places.set(id, new Map()).get(id)!;
  }
}

export function countOf(lots: Pick<Lot, 'vehicles'>[]): number {
  return lots.reduce((sum, { vehicles }) => sum + vehicles, 0);
}

/** The first so many vehicles of these lots, or as many as they have. */
export function first(lots: Lot[], vehicles: number): Lot[] {
  const taken: Lot[] = [];
  for (let [at, left] = [0, vehicles]; left > 0 && at < lots.length; left = minus(left, lots[at++].vehicles))
    taken.push({ ...lots[at], vehicles: Math.min(left, lots[at].vehicles) });
  return taken;
}

/** Those for which `comesFirst` holds, and then the rest, each in their order. */
export function preferring(lots: Lot[], comesFirst: (lot: Lot) => boolean): Lot[] {
  return [...lots.filter(comesFirst), ...lots.filter((lot) => !comesFirst(lot))];
}

/** A hired or borrowed vehicle is the first to be sent, since it cannot be lent. */
export function isGuest({ hirer, at }: Lot): boolean {
  return hirer !== undefined || at.home !== undefined;
}
