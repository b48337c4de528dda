import type { Calls } from '../look-ahead/calls-of.js';

/** One way that a day's requests come: for each call, who makes it and that consumer's total after it. */
export interface CallOrder {
  consumer: number[];
  total: number[];
  minutes?: number[];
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

function hashOf(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}
