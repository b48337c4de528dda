import type { Depot, Fleet } from '#documents/fleet.js';
import type { Problem } from '#documents/problem.js';
import { entryOf } from '#documents/values.js';
import type { Hirer, Placement, Stock } from '#documents/vehicles.js';
import { defined } from '#rules/figures.js';
import { raise } from '#rules/ledgers/vehicle-ledger.js';
import { poolKey } from '#rules/plan/placements.js';
import { isPlainStock, stockOf } from '#rules/plan/stock.js';
import type { Split } from '#rules/sending/network.js';
import { limitOf, standInCost } from '#rules/sending/pools.js';
import { minus, plus } from '#rules/tolerances.js';

/** Equal vehicles that the morning may place: the fleet's own, which stand at a depot or nowhere, or a hirer's. */
export interface Source {
  vehicles: number;
  kind?: string;
  depot?: Depot;
  hirer?: Hirer;
}

/** Vehicles from one source that go straight to a consumer, or else are held at the depot. Both go by index. */
export interface Post {
  source: Source;
  consumer?: number;
  depot: number;
  vehicles: number;
}

/** Whether a plan must say which vehicles go where. */
export function isPooled(problem: Pick<Problem, 'fleet' | 'vehicles' | 'fleetSize'>): boolean {
  const { fleet } = problem;
  if (fleet.kinds?.length || fleet.hire?.length) return true;
  return [stockOf(fleet, {}), problem.vehicles ?? []].some((stock) => !isPlainStock(stock));
}

export function sourcesOf({ depots }: Fleet, stock: Stock): Source[] {
  const byId = new Map(depots.map((depot) => [depot.id, depot]));
  const sources = new Map<string, Source>();
  for (const { count = 1, kind, depot } of stock) {
    const vehicles = plus(sources.get(poolKey(depot, kind))?.vehicles ?? 0, count);
    if (vehicles > 0) sources.set(poolKey(depot, kind), { vehicles, kind, depot: byId.get(depot!) });
  }
  return [...sources.values()];
}

export function hirersOf({ hire = [] }: Fleet): Source[] {
  return hire.map((hirer) => ({ vehicles: limitOf(hirer), kind: hirer.kind, hirer }));
}

/** Of bringing one vehicle to a depot, as the kind that is `needed` there. Undefined if it cannot go. */
export function routeCost(fleet: Fleet, source: Source, to: string, needed?: string): number | undefined {
  const { kind, depot, hirer } = source;
  if (hirer?.depots && !hirer.depots.includes(to)) return undefined;
  const journey = hirer?.cost ?? (depot === undefined || depot.id === to ? 0 : entryOf(depot.lendsTo, to));
  const standIn = standInCost(fleet, kind, needed);
  return journey === undefined || standIn === undefined ? undefined : journey + standIn;
}

/** In the fleet's order, with equal ones joined. The vehicles for a consumer on call are held at its depot. */
export function placementsOf({ consumers, depots, kinds }: Fleet, posts: Post[]): Placement[] {
  const placements = new Map<string, Placement>();
  const placeOf = ({ consumer, depot }: Post): number =>
    consumer === undefined || consumers[consumer].onCall ? consumers.length + depot : consumer;
  for (const { source, consumer, depot, vehicles } of posts.toSorted(
    (one, other) => placeOf(one) - placeOf(other),
  )) {
    const [served, { id: to }] = [consumer === undefined ? undefined : consumers[consumer], depots[depot]];
    const which = defined({
      ...(served && !served.onCall ? { consumer: served.id } : { depot: to }),
      kind: source.kind ?? served?.kind ?? kinds?.at(0)?.id,
      from: source.depot?.id === to ? undefined : source.depot?.id,
      hirer: source.hirer?.id,
    });
    const key = JSON.stringify(which);
    if (vehicles > 0)
      placements.set(key, { ...which, vehicles: plus(placements.get(key)?.vehicles ?? 0, vehicles) });
  }
  return [...placements.values()];
}

export function splitOf({ consumers, depots }: Fleet, posts: Post[]): Split {
  const split = { direct: new Float64Array(consumers.length), reserve: new Float64Array(depots.length) };
  for (const { consumer, depot, vehicles } of posts) {
    if (consumer === undefined || consumers[consumer].onCall) raise(split.reserve, depot, vehicles);
    else raise(split.direct, consumer, vehicles);
  }
  return split;
}

/** Hands the vehicles of one list to the other, in order, until either runs out. */
export function* pairedOff<Giver extends { vehicles: number }, Taker extends { vehicles: number }>(
  givers: Giver[],
  takers: Taker[],
): Generator<[Giver, Taker, number]> {
  let [at, left] = [0, givers.at(0)?.vehicles ?? 0];
  for (const taker of takers) {
    for (let wanted = taker.vehicles; wanted > 0 && at < givers.length;) {
      const vehicles = Math.min(wanted, left);
      if (vehicles > 0) yield [givers[at], taker, vehicles];
      [wanted, left] = [minus(wanted, vehicles), minus(left, vehicles)];
      if (left === 0) left = givers.at(++at)?.vehicles ?? 0;
    }
  }
}
