import type { Board } from '#rules/sending/board.js';
import { roundUp } from '#solver/rounding.js';
import type { DaySoFar } from './day-so-far.js';
import { neighboursOf, type Neighbours } from './neighbours.js';
import { keptNear, priceCurveOf, type PriceCurve } from './price-curve.js';
import type { RestOfDay } from './rest-of-day.js';

/** Consumers times guide days, for one curve. A large depot varies less from day to day, and needs fewer. */
const MOST_CELLS = 16_000;
const FEWEST_DAYS = 4;

/**
 * On any one day, loans keep a depot's price within their cost of its neighbours'. The gap takes either sign,
 * so between their means it is smaller: this share of the cost.
 */
export const PRICE_GAP = 1 / 3;

/** Prices the depots' waiting vehicles. A curve is kept until something that it rests on changes. */
export class DepotPrices {
  /** By consumer, as last seen. */
  private readonly spare: Float64Array;
  private readonly heard: Uint8Array;
  /** By depot: how often either has changed there. */
  private readonly changes: number[] = [];
  private readonly kept = new Map<
    number | number[],
    { version: number; changes: number; waiting: number; curve: PriceCurve }
  >();
  private neighbours?: { links: Board['links']; byDepot: Map<number, Neighbours> };

  constructor(private readonly rest: RestOfDay) {
    this.spare = new Float64Array(rest.days[0].requests.length);
    this.heard = new Uint8Array(this.spare.length);
  }

  /** The curve of any depot with vehicles waiting, until the day moves on. */
  on(board: Board, soFar: DaySoFar): (depot: number) => PriceCurve {
    if (this.neighbours?.links !== board.links)
      this.neighbours = { links: board.links, byDepot: neighboursOf(board) };
    const neighbours = this.neighbours.byDepot;
    const isSeen = new Uint8Array(board.waiting.length);
    const curveOf = (key: number | number[], depots: number[]): PriceCurve => {
      let [changes, waiting] = [0, 0];
      for (const depot of depots) {
        if (!isSeen[depot]) this.noteChanges(board, soFar, depot);
        isSeen[depot] = 1;
        changes += this.changes[depot] ?? 0;
        waiting += board.waiting[depot];
      }
      const { version } = this.rest;
      const kept = this.kept.get(key);
      if (kept?.version === version && kept.changes === changes && kept.waiting === waiting)
        return kept.curve;
      const curve = this.freshCurve(board, depots, waiting);
      this.kept.set(key, { version, changes, waiting, curve });
      return curve;
    };

    return (depot) => {
      const own = curveOf(depot, [depot]);
      const near = neighbours.get(depot);
      if (!near) return own;
      const { depots, lendingCost, borrowingCost } = near;
      return keptNear(own, curveOf(depots, depots), PRICE_GAP * lendingCost, PRICE_GAP * borrowingCost);
    };
  }

  private noteChanges(board: Board, soFar: DaySoFar, depot: number): void {
    const { members, firstMember } = board.network;
    for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++) {
      const consumer = members[slot];
      const spare = this.rest.mayCall(consumer) ? spareOf(board, soFar, consumer) : Infinity;
      if (this.spare[consumer] === spare && this.heard[consumer] === soFar.heard[consumer]) continue;
      this.spare[consumer] = spare;
      this.heard[consumer] = soFar.heard[consumer];
      this.changes[depot] = (this.changes[depot] ?? 0) + 1;
    }
  }

  private freshCurve({ network }: Board, depots: number[], waiting: number): PriceCurve {
    const { members, firstMember, weight, reserveRate, whole } = network;
    const { spare, rest } = this;
    const callers: number[] = [];
    for (const depot of depots)
      for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++)
        if (spare[members[slot]] < Infinity) callers.push(members[slot]);
    const rows = callers.map((consumer) => rest.rowOf(consumer));
    const days = rest.days.slice(0, Math.max(FEWEST_DAYS, MOST_CELLS / callers.length));

    return priceCurveOf(waiting, days, (day, loads) => {
      for (let at = 0; at < callers.length; at++) {
        const consumer = callers[at];
        const coming = rest.coming[rows[at] + day];
        if (coming === 0 || coming <= spare[consumer]) continue;
        const vehicles = (coming - spare[consumer]) / reserveRate[consumer];
        const value = weight[consumer] * reserveRate[consumer];
        const full = whole ? Math.floor(vehicles) : vehicles;
        if (full > 0) loads.add(value, full);
        if (vehicles > full) loads.add(value * (vehicles - full), 1);
      }
    });
  }
}

/**
 * The demand that a consumer can add before it needs another vehicle.
 * The loads that may be served now are not among those to come. One that may not, because its consumer is not
 * the caller, comes again with that consumer's next call, which makes this figure negative.
 */
export function spareOf(board: Board, { covered }: DaySoFar, consumer: number): number {
  const rate = board.network.reserveRate[consumer];
  const unmet = board.unmet[consumer];
  if (rate === 0) return Infinity;
  if (unmet === 0 || board.mayBeServed?.[consumer] === 0) return covered[consumer] - board.requests[consumer];
  return board.network.whole ? Math.max(0, roundUp(unmet / rate) * rate - unmet) : 0;
}
