import { TIE } from '../tolerances.js';
import type { Link, Loan } from './board.js';
import { FlowNode, moveWhileGaining } from './min-cost-flow.js';
import type { Yard } from './yard.js';

/**
 * Moves the yards to the least shortfall plus costs. A pool's vehicles reach its own depot's consumers freely,
 * and other depots' through one gate as wide as what it may lend. No arc leads on from a taker, so nothing chains.
 */
export function lend(yards: Map<number, Yard>, links: Link[], lendable: Float64Array, crumb: number): Loan[] {
  const depots = new Map<number, Record<'stock' | 'gate' | 'consumers', FlowNode>>();
  let bestValue = 0;
  for (const depot of new Set(links.flatMap(({ from, to }) => [from, to]))) {
    const { tiers, serving, staying, used } = yards.get(depot)!;
    const [stock, gate, consumers] = [new FlowNode(staying), new FlowNode(), new FlowNode(serving)];
    stock.connect(consumers, 0, Infinity, used);
    stock.connect(gate, 0, lendable[depot]);
    depots.set(depot, { stock, gate, consumers });
    bestValue = Math.max(bestValue, tiers.at(0)?.value ?? 0);
  }

  // A token cost on every loan means that, of equally good answers, the one with the fewest loans wins.
  const token = bestValue * TIE;
  const worthwhile = links.filter(({ cost }) => cost < bestValue);
  const arcs = worthwhile.map(({ from, to, cost, local, reluctance = 0 }) => {
    const giver = depots.get(from)![local ? 'stock' : 'gate'];
    return giver.connect(depots.get(to)!.consumers, cost + token * (1 + reluctance), Infinity);
  });
  moveWhileGaining([...depots.values()].flatMap(Object.values<FlowNode>), token / 4, crumb);
  return worthwhile
    .map(({ from, to }, at) => ({ from, to, vehicles: arcs[at].back.room }))
    .filter(({ vehicles }) => vehicles > 0);
}
