import type { Board, Link } from '#rules/sending/board.js';

/** A larger neighbourhood would be slow to price. */
const MOST_CONSUMERS = 400;

/** The depots that one lends to or borrows from, itself included. */
export interface Neighbours {
  /** Depots with the same neighbours share this array. */
  depots: number[];
  /** The mean cost of a loan, or Infinity if there can be none that way. */
  lendingCost: number;
  borrowingCost: number;
}

/** By depot. A link counts only if some load at its end could pay for it. */
export function neighboursOf({ network, links, firstHirer = Infinity }: Board): Map<number, Neighbours> {
  const { depotOf, weight, reserveRate, firstMember } = network;
  const bestLoad = new Float64Array(firstMember.length);
  depotOf.forEach((depot, at) => (bestLoad[depot] = Math.max(bestLoad[depot], weight[at] * reserveRate[at])));
  const linksAt = new Map<number, Link[]>();
  for (const link of links.filter(({ from, to, cost }) => from < firstHirer && cost < bestLoad[to]))
    for (const depot of [link.from, link.to])
      (linksAt.get(depot) ?? linksAt.set(depot, []).get(depot)!).push(link);

  const neighbours = new Map<number, Neighbours>();
  const shared = new Map<string, number[]>();
  for (const [depot, own] of linksAt) {
    const depots = [...new Set(own.flatMap(({ from, to }) => [from, to]))].sort(
      (first, second) => first - second,
    );
    if (depots.reduce((sum, at) => sum + firstMember[at + 1] - firstMember[at], 0) > MOST_CONSUMERS) continue;
    const key = depots.join();
    if (!shared.has(key)) shared.set(key, depots);
    neighbours.set(depot, {
      depots: shared.get(key)!,
      lendingCost: meanCostOf(own.filter(({ from }) => from === depot)),
      borrowingCost: meanCostOf(own.filter(({ to }) => to === depot)),
    });
  }
  return neighbours;
}

function meanCostOf(links: Link[]): number {
  return links.length > 0 ? links.reduce((sum, { cost }) => sum + cost, 0) / links.length : Infinity;
}
