import type { Loan } from '#documents/allocation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { entryOf, type Figures } from '#documents/values.js';
import type { Placement, Stock } from '#documents/vehicles.js';
import { defined, sumById, unlessEmpty } from '../figures.js';
import { withLoans } from '../ledgers/pairs.js';
import { standInCost } from '../sending/pools.js';
import { minus } from '../tolerances.js';

export type Described = Pick<
  Plan,
  'direct' | 'reserve' | 'reserveByKind' | 'placements' | 'away' | 'loans' | 'standIns' | 'hired' | 'cost'
>;

/** A placement, with the depot that it goes to or serves, and the kind that is needed there. */
export interface Located extends Placement {
  to: string;
  needed?: string;
}

/**
 * All that a plan says of its vehicles follows from its placements. One with neither `from` nor `hirer` takes the
 * vehicles that stand at its own depot, and then those that stand nowhere.
 */
export function describePlacements(fleet: Fleet, stock: Stock, placements: Placement[]): Described {
  const located = locate(fleet, placements);
  const pairs = (pairOf: (one: Located) => [string | undefined, string | undefined]): Loan[] =>
    withLoans(
      [],
      located.flatMap((one) => {
        const [from, to] = pairOf(one);
        return from === undefined || to === undefined || from === to
          ? []
          : [{ from, to, vehicles: one.vehicles }];
      }),
    );
  const loans = pairs(({ from, to }) => [from, to]);
  const standIns = pairs(({ kind, needed }) => [kind, needed]);
  const hired = pairs(({ hirer, to }) => [hirer, to]);
  const lenders = new Map(fleet.depots.map(({ id, lendsTo }) => [id, lendsTo]));
  const loanCost = costOf(loans, ({ from, to }) => entryOf(lenders.get(from), to));
  const present = new Set(stock.map(({ id }) => id));
  const held = placements.filter(({ depot }) => depot !== undefined);
  const byKind = (id: string): Figures =>
    totals(
      fleet.kinds!,
      held.filter(({ depot }) => depot === id),
      'kind',
    );

  return defined({
    direct: totals(fleet.consumers, placements, 'consumer'),
    reserve: totals(fleet.depots, placements, 'depot'),
    reserveByKind: fleet.kinds?.length
      ? Object.fromEntries(fleet.depots.map(({ id }) => [id, byKind(id)]))
      : undefined,
    placements: withNames(stock, located),
    away: unlessEmpty(
      (fleet.vehicles ?? []).flatMap(({ id }) => (id === undefined || present.has(id) ? [] : [id])),
    ),
    loans,
    standIns,
    hired,
    cost: loanCost + standInCostOf(fleet, standIns) + hireCostOf(fleet, hired),
  });
}

export function standInCostOf(fleet: Fleet, standIns: Loan[]): number {
  return costOf(standIns, ({ from, to }) => standInCost(fleet, from, to));
}

export function hireCostOf({ hire = [] }: Fleet, hired: Loan[]): number {
  return costOf(hired, ({ from }) => hire.find(({ id }) => id === from)?.cost);
}

export function locate({ consumers }: Fleet, placements: Placement[]): Located[] {
  const byId = new Map(consumers.map((consumer) => [consumer.id, consumer]));
  return placements.map((placement) => {
    const consumer = byId.get(placement.consumer!);
    return { ...placement, to: consumer?.depot ?? placement.depot!, needed: consumer?.kind };
  });
}

export function poolKey(depot: string | undefined, kind: string | undefined): string {
  return JSON.stringify([depot, kind]);
}

/** Of equal vehicles, the one listed first goes first: on loan, then to a consumer, and the rest are held. */
function withNames(stock: Stock, located: Located[]): Placement[] {
  const pools = new Map<string, { id?: string; count: number }[]>();
  for (const { id, count = 1, kind, depot } of stock.toReversed()) {
    const key = poolKey(depot, kind);
    (pools.get(key) ?? pools.set(key, []).get(key)!).push({ id, count });
  }
  const names = new Map<Located, string[]>(located.map((one) => [one, []]));
  const turnOf = ({ from, consumer }: Located): number =>
    from !== undefined ? 0 : consumer !== undefined ? 1 : 2;
  const own = located.filter(({ hirer }) => hirer === undefined);
  for (const one of own.sort((first, second) => turnOf(first) - turnOf(second))) {
    let left = one.vehicles;
    for (const depot of one.from === undefined ? [one.to, undefined] : [one.from]) {
      const pool = pools.get(poolKey(depot, one.kind)) ?? [];
      while (left > 0 && pool.length > 0) {
        const { id, count } = pool.pop()!;
        if (id !== undefined) names.get(one)!.push(id);
        if (minus(count, left) > 0) pool.push({ count: minus(count, left) });
        left = minus(left, count);
      }
    }
  }
  return located.map((one) => {
    const { to, needed, ...placement } = one;
    return defined({ ...placement, names: unlessEmpty(names.get(one)!) });
  });
}

function totals(
  items: { id: string }[],
  placements: Placement[],
  by: 'consumer' | 'depot' | 'kind',
): Figures {
  const placed = placements.flatMap(({ [by]: id, vehicles }) =>
    id === undefined ? [] : [[id, vehicles] as const],
  );
  return sumById([...items.map(({ id }) => [id, 0] as const), ...placed]);
}

function costOf(pairs: Loan[], priceOf: (pair: Loan) => number | undefined): number {
  return pairs.reduce((sum, pair) => sum + pair.vehicles * (priceOf(pair) ?? 0), 0);
}
