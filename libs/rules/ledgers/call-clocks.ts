import type { WaitingCall } from '#documents/order-book.js';
import { calledAt, type Day } from '../day/day.js';
import { minus } from '../tolerances.js';
import { waitingAt } from './demand-ledger.js';
import type { Ledgers } from './accounts.js';

const MINUTE_MS = 60_000;

/** What changed a consumer's waiting demand. Bookings have no clock. */
export type Cause = 'calls' | 'bookings' | 'vehicles';

/**
 * The calls that wait once a command is done. Demand that has begun to wait starts its clock. Vehicles serve bookings
 * first and then the oldest call, and a lower total takes from the latest.
 */
export function callsAfter(day: Day, ledgers: Ledgers, cause: Cause): WaitingCall[] {
  const { roster, time, waitedBefore } = ledgers;
  let { calls } = ledgers;
  if (!waitedBefore) return calls;
  for (const at of roster.impatient) {
    const waiting = waitingAt(ledgers, at);
    if (waiting === waitedBefore[at]) continue;
    const { id: consumer, waitMinutes } = roster.fleet.consumers[at];
    let own = calls.filter((call) => call.consumer === consumer);
    const timed = own.reduce((sum, { demand }) => sum + demand, 0);
    if (waiting < waitedBefore[at]) {
      if (cause === 'calls') own = lessBy(own.reverse(), minus(waitedBefore[at], waiting)).reverse();
      else own = lessBy(own, minus(timed, waiting));
    } else if (cause !== 'bookings' && time !== undefined) {
      const called = calledAt(day, consumer, ledgers.requests[at]);
      const demand = Math.min(minus(waiting, waitedBefore[at]), minus(called, timed));
      // One that will not wait at all is lost by the next allocation. This leaves a minute in which to make it.
      const until = new Date(Date.parse(time) + (waitMinutes || 1) * MINUTE_MS).toISOString();
      if (demand > 0) own.push({ consumer, demand, until });
    }
    calls = withCallsOf(calls, [consumer], own);
  }
  return calls;
}

/** The most urgent first. */
export function withCallsOf(calls: WaitingCall[], consumers: string[], theirs: WaitingCall[]): WaitingCall[] {
  const replaced = new Set(consumers);
  const order = (first: string, second: string): number => Number(first > second) - Number(first < second);
  return [...calls.filter(({ consumer }) => !replaced.has(consumer)), ...theirs].sort(
    (first, second) => order(first.until, second.until) || order(first.consumer, second.consumer),
  );
}

function lessBy(calls: WaitingCall[], demand: number): WaitingCall[] {
  let left = demand;
  return calls.flatMap((call) => {
    if (left === 0) return [call];
    const rest = minus(call.demand, left);
    left = minus(left, call.demand);
    return rest > 0 ? [{ ...call, demand: rest }] : [];
  });
}
