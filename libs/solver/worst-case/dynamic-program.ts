// Let F_j(b) be the most shortfall that b units of demand, beyond the minimums, can cause at the first j depots.
// With Q in its dual form (recourse.ts), the day picks the requests and the price alike, so they can swap places:
//
//     F_j(b) = max_λ [ −λR_j + max_x ( Σ v_i(x_i, λ) + F_{j−1}(b − Σ(x_i − min_i)) ) ]
//
// The inner maximum is a multiple-choice knapsack, filled in one consumer at a time.
import { totalOf } from '../rounding.js';
import { membersOf } from '../model.js';
import type { Effort } from './effort.js';
import {
  type Box,
  cyclesOf,
  distinctPrices,
  type Recourse,
  firstNeedOf,
  partLoadOf,
  valueAt,
} from './recourse.js';

const MOST_CELLS = 2e6;
/** A step of the table is much quicker than a visit of the other searches. */
const STEPS_PER_VISIT = 30;

/** Cell b holds the most shortfall that b units of demand, beyond the minimums, can cause. */
type Row = Float64Array;

interface Table {
  recourse: Recourse;
  box: Box;
  cycles: Float64Array;
  /** The demand that is left once every consumer has its minimum. */
  spare: number;
}

/**
 * The exact worst whole-number requests, by a knapsack table chained through the depots.
 * Undefined if the table would be too large, or the run stops first.
 */
export function worstByDynamicProgram(
  recourse: Recourse,
  box: Box,
  total: number,
  effort: Effort,
  mostSteps: number,
): Float64Array | undefined {
  const spare = Math.max(0, total - totalOf(box.min));
  if ((spare + 1) * (box.min.length + recourse.reserve.length) > MOST_CELLS) return undefined;
  const table = { recourse, box, cycles: cyclesOf(recourse), spare };

  const pricesByDepot: Float64Array[] = [];
  const stepsByDepot: number[] = [];
  let steps = 0;
  for (let depot = 0; depot < recourse.reserve.length; depot++) {
    const tries = membersOf(recourse, depot).reduce((sum, each) => sum + triesOf(table, each) + 2, 0);
    pricesByDepot.push(pricesOf(table, depot));
    stepsByDepot.push(tries * (spare + 1) * pricesByDepot[depot].length);
    steps += stepsByDepot[depot];
    if (steps > mostSteps) return undefined;
  }

  const rows: Row[] = [new Float64Array(spare + 1)];
  const bestPrices: Float64Array[] = [];
  const scratch = [0, 1, 2].map(() => new Float64Array(spare + 1));
  for (const [depot, prices] of pricesByDepot.entries()) {
    const best = new Float64Array(spare + 1).fill(-Infinity);
    const bestPrice = new Float64Array(spare + 1);
    for (const price of prices) {
      if (effort.isStopped) return undefined;
      effort.spent += stepsByDepot[depot] / prices.length / STEPS_PER_VISIT;
      let row = rows[depot];
      membersOf(recourse, depot).forEach((consumer, slot) => {
        row = extend(table, row, consumer, price, scratch[slot % 2], scratch[2]);
      });
      const saved = price * recourse.reserve[depot];
      for (let cell = 0; cell <= spare; cell++) {
        if (row[cell] - saved <= best[cell]) continue;
        best[cell] = row[cell] - saved;
        bestPrice[cell] = price;
      }
    }
    rows.push(best);
    bestPrices.push(bestPrice);
  }
  return traceBack(table, rows, bestPrices);
}

function isUnlimited({ box, spare }: Table, consumer: number): boolean {
  return box.max[consumer] - box.min[consumer] >= spare;
}

/** How many requests must be tried. If nothing but the total limits a consumer, one cycle is enough. */
function triesOf(table: Table, consumer: number): number {
  const { recourse, box, cycles, spare } = table;
  const most = Math.min(box.max[consumer], box.min[consumer] + spare);
  const withLoads = Math.max(0, most - firstNeedOf(recourse, box, consumer) + 1);
  return isUnlimited(table, consumer) ? Math.min(withLoads, cycles[consumer]) : withLoads;
}

/** The best price is always 0 or the value of some load. */
function pricesOf(table: Table, depot: number): Float64Array {
  const { recourse, box, cycles } = table;
  const prices = [0];
  for (const consumer of membersOf(recourse, depot)) {
    const count = Math.min(triesOf(table, consumer), cycles[consumer]);
    const first = firstNeedOf(recourse, box, consumer);
    if (count > 0) prices.push(recourse.weight[consumer] * recourse.reserveRate[consumer]);
    for (let step = 0; step < count; step++) prices.push(partLoadOf(recourse, consumer, first + step));
  }
  const distinct = distinctPrices(prices);
  return recourse.reserve[depot] > 0 ? distinct : distinct.subarray(-1);
}

/** Fills `next` with what `row` becomes once `consumer` may take part of the demand. */
function extend(table: Table, row: Row, consumer: number, price: number, next: Row, loaded: Row): Row {
  const { recourse, box, cycles, spare } = table;
  const first = firstNeedOf(recourse, box, consumer);
  const end = first + triesOf(table, consumer);

  loaded.fill(-Infinity);
  let previous = -Infinity;
  for (let request = first; request < end; request++) {
    const value = valueAt(recourse, consumer, request, price);
    if (value <= previous) continue;
    previous = value;
    const spent = request - box.min[consumer];
    for (let cell = spent; cell <= spare; cell++) {
      const reached = row[cell - spent] + value;
      if (reached > loaded[cell]) loaded[cell] = reached;
    }
  }

  const cycle = cycles[consumer];
  if (isUnlimited(table, consumer) && cycle <= spare) {
    const perCycle =
      valueAt(recourse, consumer, first + cycle, price) - valueAt(recourse, consumer, first, price);
    for (let cell = cycle; cell <= spare; cell++) {
      const reached = loaded[cell - cycle] + perCycle;
      if (reached > loaded[cell]) loaded[cell] = reached;
    }
  }

  const atMin = valueAt(recourse, consumer, box.min[consumer], price);
  for (let cell = 0; cell <= spare; cell++) next[cell] = Math.max(row[cell] + atMin, loaded[cell]);
  return next;
}

/** Only each depot's last row was kept, so its consumers' rows are filled again at the price that won. */
function traceBack(table: Table, depotRows: Row[], bestPrices: Float64Array[]): Float64Array {
  const { recourse, box, spare } = table;
  const requests = box.min.slice();
  const scratch = new Float64Array(spare + 1);
  let left = spare;
  for (let depot = bestPrices.length - 1; depot >= 0; depot--) {
    const price = bestPrices[depot][left];
    const members = membersOf(recourse, depot);
    const rows = [depotRows[depot]];
    for (const consumer of members.subarray(0, -1))
      rows.push(extend(table, rows[rows.length - 1], consumer, price, new Float64Array(spare + 1), scratch));

    for (let slot = members.length - 1; slot >= 0; slot--) {
      const consumer = members[slot];
      const least = box.min[consumer];
      let best = -Infinity;
      for (let spent = 0; spent <= Math.min(left, box.max[consumer] - least); spent++) {
        const reached = rows[slot][left - spent] + valueAt(recourse, consumer, least + spent, price);
        if (reached <= best) continue;
        best = reached;
        requests[consumer] = least + spent;
      }
      left -= requests[consumer] - least;
    }
  }
  return requests;
}
