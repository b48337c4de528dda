import type { Fleet } from '#documents/fleet.js';
import { unlessEmpty } from '#rules/figures.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import type { Link } from '#rules/sending/board.js';
import { lend } from '#rules/sending/lend.js';
import { yardOf } from '#rules/sending/yard.js';
import { EPSILON, totalOf } from '#rules/tolerances.js';
import { routeCost, type Source } from './sources.js';

/** The value of vehicles that are needed at any cost. */
export const MUST = Infinity;

/** So many vehicles, each worth `value`. Those worth 0 are taken only for nothing, and in turn with other takers'. */
export interface Rung {
  value: number;
  vehicles: number;
}

/** A use for vehicles at a depot. */
export interface Taker {
  depot: string;
  /** The kind that it needs. Default: any. */
  kind?: string;
  /** It takes no stand-in. */
  isStrict?: boolean;
  mayHire?: boolean;
  /** Best first. */
  rungs: Rung[];
}

export interface Delivery {
  source: Source;
  vehicles: number;
  /** Of each. */
  cost: number;
}

/** As multiples of the greatest value or cost: far above any other, and far below, yet above the flow's rounding. */
const [HIGHEST, LOWEST] = [1e3, 1e-5];

/** By taker: the vehicles that it gets, so that their value less their cost is greatest. It is the day's own flow. */
export function supply(fleet: Fleet, sources: Source[], takers: Taker[]): Delivery[][] {
  const links = linksOf(fleet, sources, takers);
  const finite = takers.flatMap(({ rungs }) => rungs.find(({ value }) => value < MUST)?.value ?? []);
  const scale =
    [...finite, ...links.map(({ cost }) => cost)].reduce((most, one) => Math.max(most, one), 0) || 1;
  const lowest = links.reduce(
    (least, { cost }) => (cost > 0 ? Math.min(least, cost / 2) : least),
    LOWEST * scale,
  );

  const wanted = takers.reduce((sum, { rungs }) => sum + countOf(rungs), 0);
  const stock = Float64Array.from(sources, ({ vehicles }) => Math.min(vehicles, wanted));
  const crumb = totalOf(stock) * EPSILON;
  const yards = new Map(sources.map((_, at) => [at, yardOf([], { vehicles: stock[at], price: 0 }, crumb)]));
  takers.forEach(({ rungs }, at) => {
    let turn = 0;
    const tiers = rungs.flatMap(({ value, vehicles }) => {
      const worth = value > 0 ? Math.max(lowest, Math.min(value, HIGHEST * scale)) : lowest * 0.99 ** ++turn;
      return vehicles > 0 ? [{ value: worth, vehicles, loads: [] }] : [];
    });
    yards.set(sources.length + at, yardOf(tiers, { vehicles: 0, price: 0 }, crumb));
  });

  const deliveries = takers.map((): Delivery[] => []);
  for (const { from, to, vehicles } of lend(yards, links, stock, crumb)) {
    const { depot, kind } = takers[to - sources.length];
    const source = sources[from];
    deliveries[to - sources.length].push({ source, vehicles, cost: routeCost(fleet, source, depot, kind)! });
  }
  return deliveries;
}

function linksOf(fleet: Fleet, sources: Source[], takers: Taker[]): Link[] {
  const inReach = new Map<string | undefined, number[]>();
  sources.forEach(({ depot }, at) => {
    for (const id of [depot?.id, ...Object.keys(depot?.lendsTo ?? {})])
      (inReach.get(id) ?? inReach.set(id, []).get(id)!).push(at);
  });
  const standsIn = new Set(
    fleet.kinds?.flatMap(({ id, standsInFor = {} }) => (unlessEmpty(standsInFor) ? id : [])),
  );
  return takers.flatMap(({ depot, kind, isStrict, mayHire }, taker) =>
    [...(inReach.get(depot) ?? []), ...(inReach.get(undefined) ?? [])].flatMap((from) => {
      const source = sources[from];
      const cost = routeCost(fleet, source, depot, kind);
      const isOtherKind = kind !== undefined && (source.kind ?? kind) !== kind;
      if (cost === undefined || (source.hirer && !mayHire) || (isStrict && isOtherKind)) return [];
      // Of equally cheap vehicles, those go first that could do least elsewhere.
      const reluctance =
        +(source.depot?.id !== depot) + +standsIn.has(source.kind!) + +isOtherKind + 4 * +!!source.hirer;
      return { from, to: sources.length + taker, cost, reluctance };
    }),
  );
}
