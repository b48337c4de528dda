import type { Ladder } from './ladder.js';
import { leftOf } from '../tolerances.js';

/** A residual arc. `back` undoes it, so the room on `back` is the flow on this one. */
export interface Arc {
  from: FlowNode;
  to: FlowNode;
  cost: number;
  room: number;
  back: Arc;
}

export class FlowNode {
  readonly arcs: Arc[] = [];
  /** The least cost of bringing a vehicle here, the node that gives it up, and the last arc on its way. */
  distance: number = Infinity;
  giver: FlowNode = this;
  via: Arc | undefined;

  constructor(readonly ladder?: Ladder) {}

  connect(to: FlowNode, cost: number, room: number, flow: number = 0): Arc {
    const arc = { to, cost, room } as Arc;
    arc.from = this;
    arc.back = { from: to, to: this, cost: -cost, room: flow, back: arc };
    this.arcs.push(arc);
    to.arcs.push(arc.back);
    return arc;
  }
}

/**
 * Successive shortest paths: moves vehicles from one ladder to another while that gains more than `leastGain`.
 * Moving along shortest paths leaves no cycle of negative cost, so the flow is optimal once no path gains.
 */
export function moveWhileGaining(nodes: FlowNode[], leastGain: number, crumb: number): void {
  for (;;) {
    findShortestPaths(nodes, leastGain / 4);
    // Paths from different givers share no node, so each giver's best can be taken in the same round.
    const best = new Map<FlowNode, { taker: FlowNode; gain: number }>();
    for (const taker of nodes) {
      if (!taker.via) continue;
      const gain = (taker.ladder?.next?.value ?? -Infinity) - taker.distance;
      if (gain > (best.get(taker.giver)?.gain ?? leastGain)) best.set(taker.giver, { taker, gain });
    }
    if (best.size === 0) return;
    for (const { taker } of best.values()) moveTo(taker, crumb);
  }
}

/** Bellman and Ford's method with a queue, from every ladder that has a vehicle to give. */
function findShortestPaths(nodes: FlowNode[], tolerance: number): void {
  const queue = new Set<FlowNode>();
  for (const node of nodes) {
    node.distance = node.ladder?.last?.value ?? Infinity;
    node.via = undefined;
    if (node.distance < Infinity) queue.add(node);
  }
  for (const node of queue) {
    queue.delete(node);
    for (const arc of node.arcs) {
      if (arc.room === 0 || node.distance + arc.cost >= arc.to.distance - tolerance) continue;
      arc.to.distance = node.distance + arc.cost;
      arc.to.via = arc;
      queue.add(arc.to);
    }
  }
  for (const node of nodes) {
    node.giver = node;
    while (node.giver.via) node.giver = node.giver.via.from;
  }
}

function moveTo(taker: FlowNode, crumb: number): void {
  const [from, to] = [taker.giver.ladder!, taker.ladder!];
  let vehicles = Math.min(from.last!.vehicles, to.next!.vehicles);
  for (let arc = taker.via; arc; arc = arc.from.via) vehicles = Math.min(vehicles, arc.room);
  for (let arc = taker.via; arc; arc = arc.from.via) {
    arc.room = leftOf(arc.room, vehicles, crumb);
    arc.back.room += vehicles;
  }
  from.remove(vehicles);
  to.add(vehicles);
}
