// The recourse problem is the allocation of one depot's reserve R, once the requests x are known. Let each
// load l be worth a_l for each of its n_l vehicles. The shortfall is what the loads left behind are worth:
//
//     Q = min Σ a_l·(n_l − z_l)   subject to   Σ z_l ≤ R,   0 ≤ z_l ≤ n_l
//
// This linear program has a whole optimum when n and R are whole. Its dual, with a price λ on the reserve, is
//
//     Q = max over λ ≥ 0 of   Σ v_i(x_i, y_i, λ) − λR,   where v_i = Σ n_l·min(a_l, λ) over consumer i's loads
//
// So any λ gives a floor under Q, the best λ is 0 or the value of a load, and at one λ the consumers do not
// interact. Every bound in the solver starts from this. `valueAt` is v.
import { excessOf } from '../rounding.js';
import { membersOf, type Network, type Split } from '../model.js';
import { DUAL_TOLERANCE, FLOAT_ERROR } from '../tolerances.js';

/** The second stage: a fleet whose split is decided. */
export interface Recourse extends Network {
  /** The demand that each consumer's direct vehicles serve. */
  cover: Float64Array;
  reserve: Float64Array;
}

/** The least and most that each consumer asks for. */
export interface Box {
  min: Float64Array;
  max: Float64Array;
}

export function recourseOf(network: Network, split: Split): Recourse {
  const { whole, weight, directRate, reserveRate, depotOf, capacity, members, firstMember } = network;
  const cover = new Float64Array(weight.length);
  for (let consumer = 0; consumer < cover.length; consumer++)
    cover[consumer] = directRate[consumer] * split.direct[consumer];
  const { reserve } = split;
  return { whole, weight, directRate, reserveRate, depotOf, capacity, members, firstMember, cover, reserve };
}

/** The value of the loads in a request, each counted at no more than `price`. */
export function valueAt(recourse: Recourse, consumer: number, request: number, price: number): number {
  const need = excessOf(request, recourse.cover[consumer]);
  if (need === 0) return 0;
  const weight = recourse.weight[consumer];
  const rate = recourse.reserveRate[consumer];
  if (weight * rate <= price) return weight * need;
  if (!recourse.whole) return (price * need) / rate;
  const fullLoads = Math.floor(need / rate);
  return fullLoads * price + Math.min(price, weight * excessOf(request, request - need + fullLoads * rate));
}

/** With divisible vehicles, what one unit of need adds to the shortfall at `price`. */
export function costOfNeed({ weight, reserveRate }: Network, consumer: number, price: number): number {
  return weight[consumer] * reserveRate[consumer] <= price ? weight[consumer] : price / reserveRate[consumer];
}

/** The least whole request with a load in it, within the box. */
export function firstNeedOf(recourse: Recourse, box: Box, consumer: number): number {
  return Math.max(box.min[consumer], Math.floor(recourse.cover[consumer]) + 1);
}

/** By consumer, the least whole demand that is a whole number of loads, after which part loads repeat. */
export function cyclesOf({ reserveRate }: Network): Float64Array {
  return reserveRate.map((rate) => {
    if (rate === 0) return 1;
    if (!isInThousandths(rate)) return Infinity;
    const thousandths = Math.round(rate * 1000);
    return thousandths / greatestCommonDivisor(thousandths, 1000);
  });
}

export function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestCommonDivisor(second, first % second);
}

/** No load that whole requests leave at the depot is worth less. */
export function cheapestLoadAt(recourse: Recourse, depot: number): number {
  const { weight, reserveRate, cover } = recourse;
  return membersOf(recourse, depot).reduce((cheapest, consumer) => {
    const isRound = isInThousandths(reserveRate[consumer]) && isInThousandths(cover[consumer]);
    return Math.min(cheapest, weight[consumer] * (isRound ? 0.001 : FLOAT_ERROR));
  }, Infinity);
}

function isInThousandths(value: number): boolean {
  return Math.abs(Math.round(value * 1000) - value * 1000) <= value * 1000 * FLOAT_ERROR;
}

/** The value of the part load in a request; 0 if there is none, or the reserve cannot serve it. */
export function partLoadOf(recourse: Recourse, consumer: number, request: number): number {
  const rate = recourse.reserveRate[consumer];
  const cover = recourse.cover[consumer];
  if (rate === 0 || request <= cover) return 0;
  const served = cover + Math.floor((request - cover) / rate) * rate;
  return recourse.weight[consumer] * excessOf(request, served);
}

/** In rising order, without repeats or near repeats. */
export function distinctPrices(prices: number[]): Float64Array {
  const sorted = Float64Array.from(prices).sort();
  let kept = 0;
  for (const price of sorted)
    if (kept === 0 || price > sorted[kept - 1] * (1 + DUAL_TOLERANCE)) sorted[kept++] = price;
  return sorted.subarray(0, kept);
}
