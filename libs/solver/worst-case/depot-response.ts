import { membersOf } from '../model.js';
import type { Effort } from './effort.js';
import { type Box, distinctPrices, type Recourse, firstNeedOf, partLoadOf, valueAt } from './recourse.js';

/** Up to this many whole requests are tried one by one. Beyond it, requests are relaxed to real numbers. */
const MOST_TRIED = 8;
/** A depot with more prices than this has them searched in bands. */
const MOST_PRICES = 48;
const NARROW_BAND = 1.002;

/** A part of the search: the days in a box whose best price at each depot lies in a window. */
export interface Region extends Box {
  lowestPrice: Float64Array;
  highestPrice: Float64Array;
}

export interface Search {
  recourse: Recourse;
  cycles: Float64Array;
  total: number;
  effort: Effort;
}

/** A depot's most harmful requests when demand has a cost. */
export interface DepotResponse {
  price: number;
  /** At least the shortfall. */
  value: number;
  /** Demand beyond the minimums. */
  spent: number;
}

/** The prices from one index to another, answered as one. */
interface Band extends DepotResponse {
  from: number;
  to: number;
  stretch: number;
}

/** The prices in the depot's window at which some consumer's best response bends. None between can beat them. */
export function pricesIn(search: Search, region: Region, depot: number): Float64Array {
  const { recourse } = search;
  const [lowest, highest] = [region.lowestPrice[depot], region.highestPrice[depot]];
  const prices = [0];
  for (const consumer of membersOf(recourse, depot)) {
    if (region.max[consumer] <= recourse.cover[consumer]) continue;
    prices.push(recourse.weight[consumer] * recourse.reserveRate[consumer]);
    if (!recourse.whole) continue;
    const first = firstNeedOf(recourse, region, consumer);
    const tries = triesOf(search, region, consumer);
    if (tries > MOST_TRIED) {
      prices.push(partLoadOf(recourse, consumer, region.min[consumer]));
      prices.push(partLoadOf(recourse, consumer, region.max[consumer]));
    } else for (let step = 0; step < tries; step++) prices.push(partLoadOf(recourse, consumer, first + step));
  }
  // A relaxed part load can take any value, so the window's ends count too.
  if (recourse.whole) prices.push(lowest, highest);
  search.effort.spent += 4 * prices.length;
  const distinct = distinctPrices(
    prices.filter((price) => price >= lowest && price <= highest && price < Infinity),
  );
  return recourse.reserve[depot] > 0 ? distinct : distinct.subarray(-1);
}

/** Maximises the depot's shortfall less `cost` for each unit of demand, and writes the requests. */
export function respondAt(
  search: Search,
  region: Region,
  depot: number,
  prices: Float64Array,
  cost: number,
  requests: Float64Array,
): DepotResponse {
  const { recourse, effort } = search;
  const [start, end] = [recourse.firstMember[depot], recourse.firstMember[depot + 1]];
  const netOf = (band: Band): number => band.value - cost * band.spent;

  // Shortfall grows at most in proportion to the price, so a band's lowest price, stretched, bounds it all.
  const answer = (from: number, to: number): Band => {
    const price = prices[from];
    const stretch = from === to ? 1 : prices[to] / price;
    let value = -price * recourse.reserve[depot];
    let spent = 0;
    for (let slot = start; slot < end; slot++) {
      const consumer = recourse.members[slot];
      value += chooseRequest(search, region, consumer, price, cost / stretch, requests);
      spent += requests[consumer] - region.min[consumer];
    }
    effort.spent += end - start + 1;
    return { price, value: value * stretch, spent, from, to, stretch };
  };

  if (prices.length <= MOST_PRICES) {
    let best = answer(0, 0);
    for (let index = 1; index < prices.length; index++) {
      const band = answer(index, index);
      if (netOf(band) > netOf(best)) best = band;
    }
    return answer(best.from, best.to);
  }

  const bands = [answer(0, 0), answer(1, prices.length - 1)];
  for (;;) {
    const best = bands.reduce((top, band) => (netOf(band) > netOf(top) ? band : top));
    const { from, to } = best;
    if (best.stretch <= NARROW_BAND || bands.length >= MOST_PRICES) return answer(from, to);
    const middle = (from + to) >> 1;
    const halves =
      to === from + 1 ? [answer(from, from), answer(to, to)] : [answer(from, middle), answer(middle, to)];
    bands.splice(bands.indexOf(best), 1, ...halves);
  }
}

function triesOf({ recourse, cycles }: Search, box: Box, consumer: number): number {
  return Math.min(cycles[consumer], box.max[consumer] - firstNeedOf(recourse, box, consumer) + 1);
}

/** Writes the request whose value, less its cost, is highest, and returns that value. */
function chooseRequest(
  search: Search,
  box: Box,
  consumer: number,
  price: number,
  cost: number,
  requests: Float64Array,
): number {
  const { recourse } = search;
  const least = box.min[consumer];
  const most = box.max[consumer];
  const weight = recourse.weight[consumer];
  const rate = recourse.reserveRate[consumer];

  // Besides the minimum, only the requests from `first` to `last` can be best.
  let first = most;
  let last = most;
  if (recourse.whole && weight * rate > price && cost < weight) {
    const moreLoadsPay = price > cost * rate;
    const tries = triesOf(search, box, consumer);
    if (tries <= MOST_TRIED) {
      first = moreLoadsPay ? most - tries + 1 : firstNeedOf(recourse, box, consumer);
      last = first + tries - 1;
    } else {
      // A knee is a request whose part load is worth just the price.
      const firstKnee = recourse.cover[consumer] + price / weight;
      const loads = moreLoadsPay
        ? Math.floor((most - firstKnee) / rate)
        : Math.ceil((least - firstKnee) / rate);
      first = last = Math.max(least, Math.min(most, firstKnee + Math.max(0, loads) * rate));
    }
  }

  let best = least;
  let bestValue = valueAt(recourse, consumer, least, price);
  for (let next = first; ; next++) {
    const request = next > last ? most : next;
    const value = valueAt(recourse, consumer, request, price);
    if (value - bestValue > cost * (request - best)) {
      best = request;
      bestValue = value;
    }
    if (request === most) break;
  }
  requests[consumer] = best;
  return bestValue;
}
