import type { Loan } from '#documents/allocation.js';
import type { Prices } from '#documents/event-data.js';
import type { Lot } from '#documents/vehicles.js';
import type { Board } from '../sending/board.js';
import { membersOf } from '../sending/network.js';
import { limitOf } from '../sending/pools.js';
import { send, type Sent } from '../sending/send.js';
import { minus } from '../tolerances.js';
import { doneAt, waitingDemandIn } from './demand-ledger.js';
import type { Ledgers } from './accounts.js';
import { countOf, first, isGuest, preferring } from './lot-book.js';
import { withLoans } from './pairs.js';
import { sendLot } from './transfers.js';
import { loansByDepot, raise, waitingIn } from './vehicle-ledger.js';

/** `only` lists the consumers that may be served, if not all may. An overridden one never is. */
export function boardOf(ledgers: Ledgers, only?: number[]): Board {
  const { roster, requests, direct, sent, overridden } = ledgers;
  const { network, links, firstHirer } = roster.pools;
  const mayBeServed = new Uint8Array(requests.length).fill(only ? 0 : 1);
  for (const consumer of only ?? []) mayBeServed[consumer] = 1;
  for (const consumer of overridden) mayBeServed[consumer] = 0;
  const unmet = waitingDemandIn(ledgers);
  const board = { network, links, firstHirer, requests, unmet, mayBeServed, ...poolsIn(ledgers) };
  if (roster.fleet.sending === 'look-ahead' || links.length > 0) return board;

  const { directRate, reserveRate } = network;
  const covered = new Float64Array(requests.length);
  // Recorded logs hold the order of this arithmetic.
  for (let at = 0; at < covered.length; at++)
    covered[at] =
      directRate[at] * (direct[at] + (sent[at] * reserveRate[at]) / directRate[at]) + doneAt(ledgers, at);
  return { ...board, covered };
}

/** Sends the board's waiting vehicles where they help most, and posts that to the ledgers. */
export function sendWaiting(ledgers: Ledgers, board: Board, prices?: Prices): void {
  const { roster, sent } = ledgers;
  const result = send(board, prices);
  for (let at = 0; at < sent.length; at++) if (result.more[at] > 0) sent[at] += result.more[at];

  const [loans, hired]: Loan[][] = [[], []];
  for (const { from, to: taker, vehicles } of result.loans) {
    const [giver, depot] = [roster.pools.list[from], roster.pools.list[taker].depot!];
    const to = roster.depots.ids[depot];
    if (giver.hirer) {
      hired.push({ from: giver.hirer.id, to, vehicles });
      raise(ledgers.gained, depot, vehicles);
    } else if (giver.depot !== depot) loans.push({ from: roster.depots.ids[giver.depot!], to, vehicles });
  }
  ledgers.loans = withLoans(ledgers.loans, loans);
  ledgers.hired = withLoans(ledgers.hired, hired);
  if (roster.followsVehicles || ledgers.lots.opening.size > 0) sendLots(ledgers, result);
}

/** By pool: the vehicles that wait, or can still be hired, and how many of them may go to another depot. */
export function poolsIn(ledgers: Ledgers): Pick<Board, 'waiting' | 'lendable'> {
  const { roster, gained, away, lots } = ledgers;
  const atDepot = waitingIn(ledgers);
  const { lent } = loansByDepot(roster, ledgers.loans);
  const hired = [...(roster.hiredByPlan ?? []), ...ledgers.hired];
  const [waiting, lendable] = [0, 1].map(() => new Float64Array(roster.pools.list.length));
  roster.pools.list.forEach(({ depot, kind, hirer }, pool) => {
    if (hirer) {
      const taken = countOf(hired.filter(({ from }) => from === hirer.id));
      waiting[pool] = lendable[pool] = minus(limitOf(hirer), taken);
      return;
    }
    const there = lots.at({ depot: roster.depots.ids[depot!] }).filter((lot) => lot.kind === kind);
    waiting[pool] = roster.fleet.kinds?.length ? countOf(there) : atDepot[depot!];
    const guests = countOf(there.filter(isGuest));
    // Borrowed vehicles count as the first to leave, so those that wait are the depot's own as far as can be.
    const own = kind === undefined ? minus(gained[depot!], away[depot!] + lent[depot!]) : Infinity;
    lendable[pool] = Math.min(guests > 0 ? minus(waiting[pool], guests) : waiting[pool], own);
  });
  return { waiting, lendable };
}

/** Says which vehicles went. Within a pool, the consumers listed first get its own, and the later ones those of others. */
function sendLots(ledgers: Ledgers, { more, loans }: Sent): void {
  const { network } = ledgers.roster.pools;
  const takers = new Set<number>();
  for (let at = 0; at < more.length; at++) if (more[at] > 0) takers.add(network.depotOf[at]);
  for (const taker of takers) {
    const consumers = [...membersOf(network, taker)].filter((at) => more[at] > 0);
    const others = loans.filter(({ to }) => to === taker).map((loan) => ({ ...loan }));
    const own = minus(countOf(consumers.map((at) => ({ vehicles: more[at] }))), countOf(others));
    const sources = [{ from: taker, vehicles: own }, ...others];
    for (const consumer of consumers) {
      let left = more[consumer];
      for (const source of sources) {
        const vehicles = Math.min(left, source.vehicles);
        if (vehicles === 0) continue;
        [left, source.vehicles] = [minus(left, vehicles), minus(source.vehicles, vehicles)];
        for (const lot of lotsFrom(ledgers, source.from, consumer, vehicles)) sendLot(ledgers, lot, consumer);
      }
    }
  }
}

function lotsFrom(
  { roster, lots }: Ledgers,
  pool: number,
  consumer: number,
  vehicles: number,
): (Omit<Lot, 'at'> & Partial<Lot>)[] {
  const { depot, kind, hirer } = roster.pools.list[pool];
  const { kinds, consumers } = roster.fleet;
  if (hirer)
    return [{ vehicles, hirer: hirer.id, kind: kind ?? consumers[consumer].kind ?? kinds?.at(0)?.id }];
  const at = { depot: roster.depots.ids[depot!] };
  const there = lots.at(at).filter((lot) => lot.kind === kind);
  const mayGo =
    at.depot === consumers[consumer].depot
      ? preferring(there, isGuest)
      : there.filter((lot) => !isGuest(lot));
  return first(kind === undefined ? [...mayGo, { vehicles, at }] : mayGo, vehicles);
}
