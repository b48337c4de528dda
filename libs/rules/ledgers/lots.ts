import type { Plan } from '#documents/plan.js';
import type { Assignment, Lot, Place, Transfer } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import { minus, plus } from '../tolerances.js';

/**
 * What the counts do not say of a day's vehicles: names, kinds, hirers, lenders and times. A vehicle with none of
 * these is plain, and is in no lot. Lots stand in the order in which they came to their places.
 */
export type Lots = ReadonlyMap<string, Lot>;

export const NO_LOTS: Lots = new Map();

export function lotsOf(list: Lot[]): Lots {
  const lots = new Map<string, Lot>();
  for (const lot of list) enter(lots, lot);
  return lots;
}

export function openingLots({ placements = [], away = [] }: Plan): Lots {
  const placed = placements.flatMap(({ consumer, depot, vehicles, kind, from, hirer, names = [] }): Lot[] => {
    const place: Place =
      consumer === undefined ? { depot, home: from } : { consumer, direct: true, depot: from };
    const lot = defined({
      kind,
      hirer,
      at: defined({ ...place, owed: hirer === undefined ? undefined : (true as const) }),
    });
    return [
      ...names.map((name) => ({ ...lot, name, vehicles: 1 })),
      { ...lot, vehicles: vehicles - names.length },
    ];
  });
  return lotsOf([...placed, ...away.map((name): Lot => ({ name, vehicles: 1, at: { away: true } }))]);
}

export function withTransfers(lots: Lots, transfers: Transfer[]): Lots {
  const changed = new Map(lots);
  for (const transfer of transfers) apply(changed, transfer);
  return changed;
}

export function apply(lots: Map<string, Lot>, { from, to, ...equal }: Transfer): void {
  if (from) leave(lots, { ...equal, at: from });
  if (to) enter(lots, { ...equal, at: to });
}

export function isPlainTransfer({ from, to, ...equal }: Transfer): boolean {
  return equal.kind === undefined && [from, to].every((at) => !at || isPlain({ ...equal, at }));
}

export function assignmentsOf(lots: Lot[]): Record<string, Assignment> {
  const assignments: Record<string, Assignment> = {};
  for (const { name, at } of lots) {
    if (name === undefined) continue;
    if (at.consumer !== undefined) assignments[name] = { state: 'out', consumer: at.consumer };
    else assignments[name] = at.away ? { state: 'away' } : { state: 'waiting', depot: at.depot };
  }
  return assignments;
}

/** A name is enough to find a lot. */
export function keyOf({ name, kind, hirer, at }: Omit<Lot, 'vehicles'>): string {
  if (name !== undefined) return `#${name}`;
  return JSON.stringify([kind, hirer, at.consumer, at.direct, at.depot, at.home, at.since, at.owed, at.away]);
}

function isPlain({ name, kind, hirer, at }: Lot): boolean {
  if (name !== undefined) return false;
  const isBorrowed = at.home !== undefined || (at.consumer !== undefined && at.depot !== undefined);
  return at.away ?? (kind === undefined && hirer === undefined && at.since === undefined && !isBorrowed);
}

function enter(lots: Map<string, Lot>, lot: Lot): void {
  if (lot.vehicles === 0 || isPlain(lot)) return;
  const there = lots.get(keyOf(lot));
  lots.set(keyOf(lot), there ? { ...lot, vehicles: plus(there.vehicles, lot.vehicles) } : lot);
}

function leave(lots: Map<string, Lot>, lot: Lot): void {
  const key = keyOf(lot);
  const left = minus(lots.get(key)?.vehicles ?? 0, lot.vehicles);
  if (left > 0) lots.set(key, { ...lot, vehicles: left });
  else lots.delete(key);
}
