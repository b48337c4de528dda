import type { Joined } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import { entryOf } from '#documents/values.js';
import type { Hirer } from '#documents/vehicles.js';
import { indexById } from '../figures.js';
import type { Link } from './board.js';
import { networkOf, regrouped, type Network } from './network.js';

/** The vehicles of one kind at one depot, or a hirer's. With neither kind nor hirer, it has consumers that take any. */
export interface Pool {
  depot?: number;
  kind?: string;
  hirer?: Hirer;
}

/** A fleet as the flow sees it. With no kinds, pool j is depot j. The hirers come last. */
export interface Pools {
  list: Pool[];
  /** Its "depots" are the pools, each with the consumers that need its kind. */
  network: Network;
  /** In the order of the givers, then of the takers. */
  links: Link[];
  firstHirer: number;
  poolOf(depot: number, kind?: string): number;
}

type Lists = Pick<Fleet, 'units' | 'depots' | 'consumers' | 'kinds' | 'hire'>;

const MOST_RELUCTANCE = 3;

export function poolsOf(fleet: Lists, moreLoans: Joined['links'] = []): Pools {
  const { depots, consumers, kinds = [], hire = [] } = fleet;
  const slots: (string | undefined)[] = kinds.map(({ id }) => id);
  if (kinds.length === 0 || consumers.some(({ kind }) => kind === undefined)) slots.push(undefined);
  const poolOf = (depot: number, kind?: string): number => depot * slots.length + slots.indexOf(kind);
  const list: Pool[] = [
    ...depots.flatMap((_, depot) => slots.map((kind) => ({ depot, kind }))),
    ...hire.map((hirer) => ({ hirer, kind: hirer.kind })),
  ];
  const firstHirer = list.length - hire.length;
  const byDepot = networkOf(fleet);
  if (list.length === depots.length && kinds.length === 0)
    return { list, network: byDepot, links: loanLinksOf(fleet, moreLoans), firstHirer, poolOf };

  const poolOfConsumer = byDepot.depotOf.map((depot, at) => poolOf(depot, consumers[at].kind));
  const network = regrouped(byDepot, poolOfConsumer, list.length);
  const links: Link[] = [];
  const link = (from: number, depot: number, cost: number): void => {
    const { kind, hirer } = list[from];
    // A vehicle that can do more is kept for last, and the fleet's own go before a hirer's.
    const uses = Object.keys(kinds.find(({ id }) => id === kind)?.standsInFor ?? {}).length;
    const reluctance = hirer ? MOST_RELUCTANCE + 1 : Math.min(MOST_RELUCTANCE, uses);
    for (const needed of slots) {
      const [to, extra] = [poolOf(depot, needed), standInCost(fleet, kind, needed)];
      if (to === from || extra === undefined || network.firstMember[to] === network.firstMember[to + 1])
        continue;
      links.push({ from, to, cost: cost + extra, local: list[from].depot === depot, reluctance });
    }
  };
  const routes = [
    ...depots.map((_, at) => ({ from: at, to: at, cost: 0 })),
    ...loanLinksOf(fleet, moreLoans),
  ];
  for (const kind of kinds.length > 0 ? kinds.map(({ id }) => id) : [undefined])
    for (const { from, to, cost } of routes) link(poolOf(from, kind), to, cost);
  hire.forEach((hirer, at) =>
    depots.forEach(({ id }, depot) => {
      if (hirer.depots?.includes(id) ?? true) link(firstHirer + at, depot, hirer.cost);
    }),
  );
  return { list, network, links: links.sort(byEnds), firstHirer, poolOf };
}

/** Between depots, in the order of the lenders, then of the borrowers. */
export function loanLinksOf({ depots }: Pick<Fleet, 'depots'>, more: Joined['links'] = []): Link[] {
  const index = indexById(depots);
  const listed = depots.flatMap(({ id: from, lendsTo = {} }) =>
    Object.entries(lendsTo).map(([to, cost]) => ({ from, to, cost })),
  );
  return [...listed, ...more]
    .filter(({ to }) => index.has(to))
    .map(({ from, to, cost }) => ({ from: index.get(from)!, to: index.get(to)!, cost }))
    .sort(byEnds);
}

/** What it costs to send a vehicle of `kind` where `needed` is needed. Undefined if it cannot go there. */
export function standInCost(
  { kinds = [] }: Pick<Fleet, 'kinds'>,
  kind: string | undefined,
  needed: string | undefined,
): number | undefined {
  if (kind === undefined || needed === undefined || kind === needed) return 0;
  return entryOf(kinds.find(({ id }) => id === kind)?.standsInFor, needed);
}

export function limitOf({ limit = LIMITS.vehicles }: Hirer): number {
  return limit;
}

function byEnds(first: Link, second: Link): number {
  return first.from - second.from || first.to - second.to;
}
