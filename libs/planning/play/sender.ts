import type { Prices } from '#documents/event-data.js';
import type { Fleet } from '#documents/fleet.js';
import type { Board, Link, Loan } from '#rules/sending/board.js';
import type { Network } from '#rules/sending/network.js';
import { poolsOf, standInCost, type Pools } from '#rules/sending/pools.js';
import type { DaySoFar } from '../look-ahead/day-so-far.js';

/** How a fleet sends its reserve. Its network goes by pool. With neither links nor look-ahead, that is first come. */
export interface Sender {
  network: Network;
  links: readonly Link[];
  firstHirer?: number;
  pools?: Pools;
  /** By link: the part of its cost that is a loan's. Default: all. */
  loanCosts?: Map<Link, number>;
  /** The pool to which a hirer's vehicle comes back from a consumer. */
  homeOfHired?(hirer: number, consumer: number): number;
  clock?: Clock;
  lookAhead?: { pricesFor(board: Board, soFar: DaySoFar): Prices | undefined };
}

/** By consumer, in minutes. Infinity if its vehicles never come back, or its calls wait all day. */
export interface Clock {
  trip: Float64Array;
  wait: Float64Array;
  hasTrips: boolean;
}

export interface Played {
  shortfall: number;
  unmet: number;
  loanCost: number;
  /** Of loans, stand-ins and hiring, the morning's included. */
  cost: number;
}

export function senderOf(fleet: Fleet, lookAhead?: Sender['lookAhead']): Sender {
  const pools = poolsOf(fleet);
  const { network, links, firstHirer, list } = pools;
  const loanCostOf = ({ from, to, cost }: Link): number =>
    list[from].hirer ? 0 : cost - standInCost(fleet, list[from].kind, list[to].kind)!;
  return {
    ...{ network, links, firstHirer, pools, lookAhead },
    loanCosts: new Map(links.map((link) => [link, loanCostOf(link)])),
    homeOfHired(hirer, consumer) {
      const { depot, kind } = list[network.depotOf[consumer]];
      return pools.poolOf(depot!, list[hirer].kind ?? kind ?? fleet.kinds?.at(0)?.id);
    },
    clock: clockOf(fleet),
  };
}

/** With no loan, stand-in or hire, and nothing held. A vehicle still serves those at its depot that take any kind. */
export function plainly(sender: Sender): Sender {
  return {
    ...sender,
    lookAhead: undefined,
    links: sender.links.filter(({ local, cost }) => local && cost === 0),
  };
}

export function hasTrips({ consumers }: Fleet): boolean {
  return consumers.some(({ tripMinutes }) => tripMinutes !== undefined);
}

export function clockOf(fleet: Fleet): Clock | undefined {
  const { consumers } = fleet;
  if (!hasTrips(fleet) && consumers.every(({ waitMinutes }) => waitMinutes === undefined)) return undefined;
  return {
    trip: Float64Array.from(consumers, ({ tripMinutes = Infinity }) => tripMinutes),
    wait: Float64Array.from(consumers, ({ waitMinutes = Infinity }) => waitMinutes),
    hasTrips: hasTrips(fleet),
  };
}

/** Adds what the loans of one decision cost. They are in the order of the links. */
export function addCosts(
  { links, loanCosts }: Sender,
  loans: Loan[],
  sums: Pick<Played, 'cost' | 'loanCost'>,
): void {
  let at = 0;
  for (const { from, to, vehicles } of loans) {
    while (links[at].from !== from || links[at].to !== to) at++;
    sums.cost += links[at].cost * vehicles;
    sums.loanCost += (loanCosts?.get(links[at]) ?? links[at].cost) * vehicles;
  }
}
