import type { Board, Link } from '#rules/sending/board.js';
import type { Prices } from '#documents/event-data.js';
import { isAtLeast, leftOf } from '#rules/tolerances.js';
import { FLOAT_ERROR } from '#solver/tolerances.js';
import type { PriceCurve } from './price-curve.js';

interface Load {
  consumer: number;
  vehicles: number;
  worth: number;
  /** Whether it is a part load that counts for more than it carries. */
  isRaised?: boolean;
}

export interface Valuer {
  curveAt(depot: number): PriceCurve;
  /** How much more a part load of this consumer counts as carrying, given the `room` left in its vehicle. */
  likelyFill(consumer: number, room: number): number;
}

/** A depot's waiting vehicles, as they are promised one after another at rising prices. */
class Stock {
  promised: number = 0;
  lent: number = 0;
  lastPrice: number = 0;
  private step: number = 0;

  constructor(private readonly curve: PriceCurve) {}

  get price(): number {
    return this.curve[this.step]?.price ?? Infinity;
  }

  /** Promises up to `most` at the present price, and says how many. */
  promise(most: number): number {
    const { upTo, price } = this.curve[this.step];
    const vehicles = Math.min(most, upTo - this.promised);
    const isUsedUp = leftOf(upTo, this.promised + vehicles, upTo * FLOAT_ERROR) === 0;
    this.promised = isUsedUp ? upTo : this.promised + vehicles;
    this.lastPrice = price;
    if (isUsedUp) this.step++;
    return vehicles;
  }
}

/** Goes down the waiting loads, and offers each the cheapest vehicles in reach while it is worth their price. */
export function makeOffers(board: Board, valuer: Valuer): Prices {
  const { waiting, lendable, network, firstHirer = waiting.length } = board;
  const stocks: (Stock | undefined)[] = new Array<undefined>(waiting.length);
  const stockAt = (depot: number): Stock =>
    (stocks[depot] ??= new Stock(
      depot < firstHirer ? valuer.curveAt(depot) : [{ upTo: waiting[depot], price: 0 }],
    ));
  const lenders = new Map<number, Link[]>();
  for (const link of board.links)
    if (waiting[link.from] > 0) (lenders.get(link.to) ?? lenders.set(link.to, []).get(link.to)!).push(link);

  const cheapestFor = (depot: number): { from: number; price: number; local: boolean } => {
    const best = { from: depot, price: waiting[depot] > 0 ? stockAt(depot).price : Infinity, local: true };
    for (const { from, cost, local = false } of lenders.get(depot) ?? []) {
      if (cost >= best.price || (!local && stockAt(from).lent >= lendable[from])) continue;
      const price = stockAt(from).price + cost;
      if (price < best.price) Object.assign(best, { from, price, local });
    }
    return best;
  };

  const partLoads: NonNullable<Prices['partLoads']> = [];
  const loads = loadsWorthSending(board, valuer, (depot) => cheapestFor(depot).price);
  for (const { consumer, vehicles, worth, isRaised } of loads) {
    const depot = network.depotOf[consumer];
    let left = vehicles;
    while (left > 0) {
      const { from, price, local } = cheapestFor(depot);
      if (!isAtLeast(worth, price)) break;
      const stock = stockAt(from);
      const promised = stock.promise(local ? left : Math.min(left, lendable[from] - stock.lent));
      if (!local) stock.lent = lendable[from] - leftOf(lendable[from] - stock.lent, promised, 0);
      left = leftOf(left, promised, vehicles * FLOAT_ERROR);
    }
    if (isRaised && left === 0) partLoads.push({ consumer, worth });
  }

  const offers: Prices['offers'] = [];
  stocks.forEach((stock, depot) => {
    if (stock?.promised && depot < firstHirer)
      offers.push({ depot, vehicles: stock.promised, price: stock.lastPrice });
  });
  return { offers, ...(partLoads.length > 0 && { partLoads }) };
}

/** Best first. Only depots with someone to serve are priced. */
function loadsWorthSending(board: Board, valuer: Valuer, leastPriceAt: (depot: number) => number): Load[] {
  const { network, requests, unmet, mayBeServed } = board;
  const least = new Float64Array(board.waiting.length).fill(-1);
  const loads: Load[] = [];
  for (let consumer = 0; consumer < unmet.length; consumer++) {
    const need = unmet[consumer];
    const rate = network.reserveRate[consumer];
    if (need === 0 || rate === 0 || mayBeServed?.[consumer] === 0) continue;
    const depot = network.depotOf[consumer];
    const weight = network.weight[consumer];
    if (least[depot] < 0) least[depot] = leastPriceAt(depot);
    if (!isAtLeast(weight * rate, least[depot])) continue;

    const full = network.whole ? Math.floor(need / rate) : need / rate;
    if (full > 0) loads.push({ consumer, vehicles: full, worth: weight * rate });
    const part = network.whole ? leftOf(need, full * rate, requests[consumer] * FLOAT_ERROR) : 0;
    if (part === 0) continue;
    const fill = valuer.likelyFill(consumer, rate - part);
    const worth = weight * (part + fill);
    if (isAtLeast(worth, least[depot])) loads.push({ consumer, vehicles: 1, worth, isRaised: fill > 0 });
  }
  return loads.sort((first, second) => second.worth - first.worth);
}
