import type { Fleet } from '#documents/fleet.js';
import { minus } from '#rules/tolerances.js';
import { WORKING_MINUTES } from '../bookings/cover-bookings.js';
import type { Calls } from '../look-ahead/calls-of.js';

/** Of one consumer, on a day with no times. */
const MOST_CALLS = 2_000;

/** One way that a day's requests come: for each call, who makes it and that consumer's total after it. */
export interface CallOrder {
  consumer: number[];
  total: number[];
  minutes?: number[];
  /** By consumer: what is there before the first call, and is no part of `total`. */
  booked?: Float64Array;
}

/**
 * The recorded order. Calls that do not add up to a consumer's request are scaled to it, and a consumer
 * with a request but no call comes last.
 */
export function recordedOrder(requests: Float64Array, calls: Calls): CallOrder {
  const own = new Float64Array(requests.length);
  const running = calls.consumer.map((consumer, at) => (own[consumer] += calls.demand[at]));
  const total = calls.consumer.map((consumer, at) => {
    if (running[at] === own[consumer]) return requests[consumer];
    if (own[consumer] === requests[consumer]) return running[at];
    const scaled = (running[at] / own[consumer]) * requests[consumer];
    return Number.isInteger(requests[consumer]) ? Math.round(scaled) : scaled;
  });
  const late = [...requests.keys()].filter((consumer) => requests[consumer] > 0 && own[consumer] === 0);
  return {
    consumer: [...calls.consumer, ...late],
    total: [...total, ...late.map((consumer) => requests[consumer])],
    minutes: [...calls.minutes, ...late.map(() => calls.minutes.at(-1)!)],
  };
}

/** One call from each consumer that asks for anything, in an order that depends on the seed alone. */
export function shuffledOrder(requests: Float64Array, seed: number): CallOrder {
  const consumer = [...requests.keys()].filter((at) => requests[at] > 0);
  for (let last = consumer.length - 1; last > 0; last--) {
    const other = hashOf(hashOf(seed) + last) % (last + 1);
    [consumer[last], consumer[other]] = [consumer[other], consumer[last]];
  }
  return { consumer, total: consumer.map((at) => requests[at]) };
}

/**
 * The recorded order, with times for the requests that have none. Those come a load at a time, at minutes drawn from
 * `seen`, or else from eight hours.
 */
export function clockOrder(
  requests: Float64Array,
  load: Float64Array,
  recorded: Calls | undefined,
  seen: number[],
  seed: number,
): CallOrder {
  const { consumer = [], demand = [], minutes = [] } = recorded ?? {};
  const calls = consumer.map((caller, at) => ({ caller, demand: demand[at], minute: minutes[at] }));
  const callers = new Set(consumer);
  requests.forEach((request, caller) => {
    if (callers.has(caller)) return;
    const size = load[caller] * Math.ceil(request / load[caller] / MOST_CALLS);
    for (let left = request; left > 0; left = minus(left, size)) {
      const draw = hashOf(hashOf(seed) + calls.length);
      const minute = seen.length > 0 ? seen[draw % seen.length] : WORKING_MINUTES + (draw % WORKING_MINUTES);
      calls.push({ caller, demand: Math.min(left, size), minute });
    }
  });
  calls.sort((first, second) => first.minute - second.minute);
  return recordedOrder(requests, {
    consumer: calls.map(({ caller }) => caller),
    demand: calls.map((call) => call.demand),
    minutes: calls.map(({ minute }) => minute),
  });
}

/** By consumer: what one call asks for, where the record does not say. */
export function loadsOf({ consumers }: Fleet): Float64Array {
  return Float64Array.from(consumers, ({ reserveRate, directRate }) => reserveRate || directRate);
}

function hashOf(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}
