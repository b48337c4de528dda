import type { Fleet } from '#documents/fleet.js';
import { lower, raise } from '#rules/ledgers/vehicle-ledger.js';
import type { Split } from '#rules/sending/network.js';
import { limitOf } from '#rules/sending/pools.js';
import { minus } from '#rules/tolerances.js';
import { routeCost } from '../arranging/sources.js';
import { indexById } from '../network-of.js';
import type { Outcome } from '../task.js';
import type { Sender } from './sender.js';
/** Where a played day's vehicles start. Its reserve goes by pool, and a hirer's is what it can still supply. */
export interface Opening extends Split {
  /** By pool: those of its reserve that are hired or borrowed, and so are not lent. */
  guests?: Float64Array;
  /** By consumer: where its direct vehicles come back to. Default: its own pool. */
  homes?: Map<number, Home[]>;
  /** The morning's own. */
  cost?: number;
}

export interface Home {
  pool: number;
  vehicles: number;
  areGuests: boolean;
}

export function openingOf(
  fleet: Fleet,
  { pools }: Sender,
  { split, placements }: Pick<Outcome, 'split' | 'placements'>,
): Opening {
  if (!placements) return split;
  const { list, firstHirer } = pools!;
  const [consumers, depots] = [indexById(fleet.consumers), indexById(fleet.depots)];
  const reserve = Float64Array.from(list, ({ hirer }) => (hirer ? limitOf(hirer) : 0));
  const [guests, homes] = [new Float64Array(list.length), new Map<number, Home[]>()];
  let cost = 0;
  for (const { consumer: id, depot: held, vehicles, kind, from, hirer } of placements) {
    const consumer = consumers.get(id!);
    const { depot: to = held!, kind: needed } = consumer === undefined ? {} : fleet.consumers[consumer];
    const supplier = hirer === undefined ? -1 : fleet.hire!.findIndex((one) => one.id === hirer);
    const source = { vehicles, kind, depot: fleet.depots[depots.get(from!)!], hirer: fleet.hire?.[supplier] };
    cost += vehicles * routeCost(fleet, source, to, needed)!;
    if (supplier >= 0) lower(reserve, firstHirer + supplier, vehicles);

    if (consumer === undefined) {
      const pool = pools!.poolOf(depots.get(to)!, kind);
      raise(reserve, pool, vehicles);
      if ((from ?? hirer) !== undefined) raise(guests, pool, vehicles);
    } else {
      const home = { pool: pools!.poolOf(depots.get(from ?? to)!, kind), vehicles, areGuests: supplier >= 0 };
      homes.set(consumer, [...(homes.get(consumer) ?? []), home]);
    }
  }
  return { direct: split.direct, reserve, guests, homes, cost };
}

export function lendableIn({ reserve, guests }: Opening): Float64Array {
  return reserve.map((waiting, pool) => minus(waiting, guests?.[pool] ?? 0));
}
