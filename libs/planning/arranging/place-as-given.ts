import type { Fleet } from '#documents/fleet.js';
import { entryOf, figureOf, type Figures } from '#documents/values.js';
import type { Placement, Stock } from '#documents/vehicles.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { networkOf } from '#rules/sending/network.js';
import { hirersOf, pairedOff, placementsOf, sourcesOf, type Post } from './sources.js';
import { MUST, supply, type Taker } from './supply.js';
/** Vehicles by consumer id and by depot id. An id left out gets none. */
export interface ManualSplit {
  direct?: Figures;
  reserve?: Figures;
  /** For a depot that it names, in place of `reserve`. */
  reserveByKind?: Record<string, Figures>;
}

/** The cheapest way to put vehicles where a person wants them, as far as there is one. It hires only what it must. */
export function placeAsGiven(
  fleet: Fleet,
  stock: Stock,
  split: ManualSplit,
  mayHire: boolean = false,
): Placement[] {
  const { depotOf } = networkOf(fleet);
  const own = sourcesOf(fleet, stock);
  const slots = [
    ...fleet.consumers.map(({ id, kind }, consumer) => ({
      consumer,
      depot: depotOf[consumer],
      kind,
      vehicles: figureOf(split.direct, id),
    })),
    ...fleet.depots.flatMap(({ id }, depot) => {
      const byKind = entryOf(split.reserveByKind, id);
      const held = byKind ? Object.entries(byKind) : [[undefined, figureOf(split.reserve, id)] as const];
      return held.map(([kind, vehicles]) => ({ consumer: undefined, depot, kind, vehicles }));
    }),
  ].filter(({ vehicles }) => vehicles > 0);

  const groups = new Map<string, typeof slots>();
  for (const slot of slots) {
    const key = `${slot.consumer === undefined} ${slot.depot} ${JSON.stringify(slot.kind)}`;
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(slot);
  }
  const takers = Array.from(groups.values(), (same): Taker => {
    const [{ consumer, depot, kind }] = same;
    const rungs = [{ value: MUST, vehicles: countOf(same) }];
    return { depot: fleet.depots[depot].id, kind, isStrict: consumer === undefined, mayHire, rungs };
  });
  const dearest = Math.max(
    ...(fleet.kinds ?? []).flatMap(({ standsInFor = {} }) => Object.values(standsInFor)),
    0,
  );
  const surcharge =
    own.reduce((most, { depot }) => Math.max(most, ...Object.values(depot?.lendsTo ?? {})), 0) + dearest;
  const hirers = hirersOf(fleet).map((source) => ({
    ...source,
    hirer: { ...source.hirer!, cost: source.hirer!.cost + 10 * surcharge },
  }));

  const supplied = supply(fleet, [...own, ...hirers], takers);
  const posts = [...groups.values()].flatMap((same, taker) =>
    Array.from(
      pairedOff(supplied[taker], same),
      ([{ source }, { consumer, depot, kind }, vehicles]): Post => ({
        source: { ...source, kind: source.kind ?? kind },
        consumer,
        depot,
        vehicles,
      }),
    ),
  );
  return placementsOf(fleet, posts);
}
