import { EPSILON } from '../tolerances.js';
import type { Board, Loan } from './board.js';
import { lend } from './lend.js';
import { sendInListedOrder } from './listed-order.js';
import { tiersAt } from './loads.js';
import type { Prices } from '#documents/event-data.js';
import { shareTier } from './share-tier.js';
import { yardOf, type Offer, type Yard } from './yard.js';

export interface Sent {
  /** By consumer: the vehicles that leave now, borrowed ones included. */
  more: Float64Array;
  /** In the order of the board's links. Every borrowed vehicle is sent at once. */
  loans: Loan[];
}

const NO_OFFER: Offer = { vehicles: 0, price: 0 };

/**
 * The one function that sends vehicles, for the server, the audit, backtests and `solve`. They go where they lower
 * shortfall plus costs the most. With `prices`, only those on offer may leave, and only for loads that are worth
 * their price. With none, nothing is held.
 */
export function send(board: Board, prices?: Prices): Sent {
  if (board.covered) return { more: sendInListedOrder(board, board.covered), loans: [] };
  const offers = offersOf(board, prices);
  const links = board.links.filter(
    ({ from, local }) => offers.has(from) && (local || board.lendable[from] > 0),
  );

  // By depot, the least that a vehicle can cost there. No load below it needs a look.
  const cheapest = new Map([...offers].map(([depot, { price }]) => [depot, price]));
  for (const { from, to, cost } of links)
    cheapest.set(to, Math.min(cheapest.get(to) ?? Infinity, offers.get(from)!.price + cost));

  const partWorth = new Map(prices?.partLoads?.map(({ consumer, worth }) => [consumer, worth]));
  const crumb = [...offers.values()].reduce((sum, { vehicles }) => sum + vehicles, 0) * EPSILON;
  const yards = new Map<number, Yard>();
  for (const [depot, least] of cheapest)
    yards.set(depot, yardOf(tiersAt(board, depot, least, partWorth), offers.get(depot) ?? NO_OFFER, crumb));

  const wanted = links.filter(({ to }) => yards.get(to)!.tiers.length > 0);
  const loans = wanted.length > 0 ? lend(yards, wanted, board.lendable, crumb) : [];
  const more = new Float64Array(board.unmet.length);
  for (const { tiers, serving } of yards.values())
    for (let tier = 0; serving.filledOn(tier) > 0; tier++)
      shareTier(board, tiers[tier], serving.filledOn(tier), more);
  return { more, loans };
}

function offersOf(board: Board, prices: Prices | undefined): Map<number, Offer> {
  const { network, waiting, firstHirer = waiting.length } = board;
  const offers = new Map<number, Offer>();
  const offer = (depot: number, most: number, price: number): void => {
    const vehicles = Math.min(waiting[depot], network.whole ? Math.floor(most) : most);
    if (vehicles > 0) offers.set(depot, { vehicles, price });
  };
  if (prices) for (const { depot, vehicles, price } of prices.offers) offer(depot, vehicles, price);
  else for (let depot = 0; depot < firstHirer; depot++) offer(depot, waiting[depot], 0);
  // A hirer with no limit would drown small loads in rounding error, so it offers only what could be used.
  const usable = firstHirer < waiting.length ? mostUsable(board) : 0;
  for (let hirer = firstHirer; hirer < waiting.length; hirer++) offer(hirer, usable, 0);
  return offers;
}

function mostUsable({ network: { reserveRate }, unmet }: Board): number {
  return unmet.reduce(
    (sum, need, at) => (need > 0 && reserveRate[at] > 0 ? sum + Math.ceil(need / reserveRate[at]) : sum),
    0,
  );
}
