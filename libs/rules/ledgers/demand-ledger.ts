import type { Settlement } from '#documents/order-book.js';
import type { Day } from '../day/day.js';
import type { Roster } from '../day/roster.js';
import { excessOf, minus, plus } from '../tolerances.js';
import type { DemandLedger, Ledgers } from './accounts.js';

export function demandLedgerOf(day: Day, roster: Roster): DemandLedger {
  const { consumers, zeros } = roster;
  return {
    requests: day.requests?.toVector(consumers) ?? zeros.slice(),
    delivered: day.allocation?.delivered?.toVector(consumers) ?? zeros,
    trips: day.allocation?.trips?.toVector(consumers) ?? zeros,
    calls: day.waitingCalls ?? [],
    ...settlementsIn(roster, day.settlements ?? []),
  };
}

/** The room in the vehicles that are with a consumer, used or not. */
export function capacityAt({ roster: { network }, direct, sent }: Ledgers, consumer: number): number {
  return network.directRate[consumer] * direct[consumer] + network.reserveRate[consumer] * sent[consumer];
}

/** The demand that needs no vehicle any more. */
export function doneAt({ delivered, settled }: Ledgers, consumer: number): number {
  return delivered[consumer] + settled[consumer];
}

/** The demand that is covered or waits. */
export function openAt(ledgers: Ledgers, consumer: number): number {
  const done = doneAt(ledgers, consumer);
  return done === 0 ? ledgers.requests[consumer] : minus(ledgers.requests[consumer], done);
}

export function waitingAt(ledgers: Ledgers, consumer: number): number {
  return excessOf(ledgers.requests[consumer], capacityAt(ledgers, consumer) + doneAt(ledgers, consumer));
}

export function waitingDemandIn(ledgers: Ledgers): Float64Array {
  const waiting = new Float64Array(ledgers.requests.length);
  for (let at = 0; at < waiting.length; at++)
    if (ledgers.requests[at] > 0) waiting[at] = waitingAt(ledgers, at);
  return waiting;
}

/** What waits, is lost, or is put off. */
export function unmetIn(ledgers: Ledgers, waiting: Float64Array = waitingDemandIn(ledgers)): Float64Array {
  const { settlements, unserved } = ledgers;
  return settlements.length === 0 ? waiting : waiting.map((demand, at) => plus(demand, unserved[at]));
}

/** The reserve vehicles that a consumer could give back and be no shorter. An override is taken to be meant. */
export function surplusAt(ledgers: Ledgers, consumer: number): number {
  const { roster, direct, sent, overridden } = ledgers;
  if (sent[consumer] === 0 || overridden.has(consumer)) return 0;
  const { whole, directRate, reserveRate } = roster.network;
  const [rate, open] = [reserveRate[consumer], openAt(ledgers, consumer)];
  if (rate === 0 || excessOf(open, directRate[consumer] * direct[consumer]) === 0) return sent[consumer];
  const spare = minus(capacityAt(ledgers, consumer), open) / rate;
  if (!whole) return Math.min(spare, sent[consumer]);
  const most = Math.min(Math.round(spare), sent[consumer]);
  const left = directRate[consumer] * direct[consumer] + rate * (sent[consumer] - most);
  return most > 0 && excessOf(open, left) > 0 ? most - 1 : most;
}

/** Below 0, it takes a delivery back. */
export function deliver(ledgers: Ledgers, consumer: number, demand: number, trips: number = 0): void {
  const changed = (figures: Float64Array, by: number): Float64Array =>
    by === 0
      ? figures
      : figures.with(consumer, by > 0 ? plus(figures[consumer], by) : minus(figures[consumer], -by));
  ledgers.delivered = changed(ledgers.delivered, demand);
  ledgers.trips = changed(ledgers.trips, trips);
}

export function setSettlements(ledgers: Ledgers, settlements: Settlement[]): void {
  Object.assign(ledgers, settlementsIn(ledgers.roster, settlements));
}

/**
 * A lower total means that some demand never was. It is taken first from what went unserved, the latest first: what
 * waits, then what was lost or put off. Then from what is covered, subcontracted and delivered.
 */
export function setTotal(ledgers: Ledgers, consumer: number, total: number): void {
  const was = ledgers.requests[consumer];
  if (total < was && doneAt(ledgers, consumer) > 0) {
    const waiting = waitingAt(ledgers, consumer);
    const covered = minus(openAt(ledgers, consumer), waiting);
    const beyondUnserved = trim(ledgers, consumer, minus(minus(was, total), waiting), false);
    deliver(ledgers, consumer, -trim(ledgers, consumer, minus(beyondUnserved, covered), true));
  }
  ledgers.requests[consumer] = total;
}

/** Returns what is still to be taken. */
function trim(ledgers: Ledgers, consumer: number, demand: number, subcontracted: boolean): number {
  const id = ledgers.roster.consumers.ids[consumer];
  let left = demand;
  const kept = ledgers.settlements.toReversed().map((one) => {
    if (left === 0 || one.consumer !== id || (one.as === 'subcontracted') !== subcontracted) return one;
    const rest = minus(one.demand, left);
    left = minus(left, one.demand);
    return { ...one, demand: rest };
  });
  if (left < demand)
    setSettlements(
      ledgers,
      kept.reverse().filter((one) => one.demand > 0),
    );
  return left;
}

function settlementsIn(
  { consumers, zeros }: Roster,
  settlements: Settlement[],
): Pick<DemandLedger, 'settlements' | 'settled' | 'unserved'> {
  if (settlements.length === 0) return { settlements, settled: zeros, unserved: zeros };
  const [settled, unserved] = [zeros.slice(), zeros.slice()];
  for (const { consumer, demand, as } of settlements) {
    const at = consumers.index.get(consumer);
    if (at === undefined) continue;
    settled[at] = plus(settled[at], demand);
    if (as !== 'subcontracted') unserved[at] = plus(unserved[at], demand);
  }
  return { settlements, settled, unserved };
}
