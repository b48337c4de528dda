// Only the total ties the depots together: Σ(x − min) ≤ spare. For any cost ν ≥ 0 on a unit of demand, adding
// ν·(spare − Σ(x − min)) cannot lower the shortfall of a day that fits. With Q in its dual form (recourse.ts),
//
//     worst case ≤ L(ν) = ν·spare + Σ_depots max_λ [ Σ_i max_x (v_i(x, λ) − ν·(x − min_i)) − λR ]
//
// L is convex and piecewise linear. A response that spends too much and one that spends too little are tangents
// on either side of its lowest point, and the next ν is where they cross (Kelley's cutting planes).
import { totalOf } from '../rounding.js';
import { DUAL_TOLERANCE } from '../tolerances.js';
import { pricesIn, type Region, respondAt, type Search } from './depot-response.js';

const MOST_COSTS_TRIED = 30;
const PROHIBITIVE_COST = 1e200;

/** Every depot's response to one cost of demand. */
export interface Response {
  requests: Float64Array;
  prices: Float64Array;
  value: number;
  spent: number;
}

/** A ceiling on a region, and the responses either side of the total that prove it. */
export interface Relaxation {
  ceiling: number;
  under: Response;
  over: Response;
}

/** The least L(ν) found. The search ends early at `enough`. Undefined if the region is empty or the run stops. */
export function relax(search: Search, region: Region, enough: number): Relaxation | undefined {
  const spare = Math.max(0, search.total - totalOf(region.min));
  const pricesByDepot: Float64Array[] = [];
  for (let depot = 0; depot < search.recourse.reserve.length; depot++) {
    pricesByDepot.push(pricesIn(search, region, depot));
    if (pricesByDepot[depot].length === 0 || search.effort.isStopped) return undefined;
  }

  const respond = (cost: number): Response | undefined => {
    const requests = new Float64Array(region.min.length);
    const response = { requests, prices: new Float64Array(pricesByDepot.length), value: 0, spent: 0 };
    for (const [depot, prices] of pricesByDepot.entries()) {
      if (search.effort.isStopped) return undefined;
      const { price, value, spent } = respondAt(search, region, depot, prices, cost, requests);
      response.prices[depot] = price;
      response.value += value;
      response.spent += spent;
    }
    return response;
  };

  const free = respond(0);
  if (free === undefined || free.spent <= spare)
    return free && { ceiling: free.value, under: free, over: free };
  const least = respond(PROHIBITIVE_COST);
  if (least === undefined) return undefined;

  let [over, under, ceiling] = [free, least, free.value];
  for (let tried = 0; tried < MOST_COSTS_TRIED && ceiling > enough; tried++) {
    const cost = Math.max(0, (over.value - under.value) / (over.spent - under.spent));
    const ceilingFrom = ({ value, spent }: Response): number => value + cost * (spare - spent);
    const response = respond(cost);
    if (response === undefined) break;
    ceiling = Math.min(ceiling, ceilingFrom(response));
    if (ceiling - ceilingFrom(under) <= DUAL_TOLERANCE * Math.abs(ceiling)) break;
    if (response.spent === under.spent || response.spent === over.spent) break;
    if (response.spent > spare) over = response;
    else under = response;
    if (search.effort.isUsedUp) break;
  }
  return { ceiling, under, over };
}
