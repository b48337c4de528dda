import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';

const MINUTES_A_DAY = 1_440;

/** A day's calls in the order in which they came, as columns. */
export interface Calls {
  consumer: number[];
  demand: number[];
  /** Since the day's start. */
  minutes: number[];
}

/** The calls in which the fleet's present consumers asked for something, or undefined if there are none. */
export function timedCallsOf(
  { calls = [] }: HistoryDay,
  consumerIndex: Map<string, number>,
  { dayStartsAt = '00:00' }: Fleet,
): Calls | undefined {
  const start = minutesOf(dayStartsAt);
  const known = calls.filter(({ consumer, demand }) => demand > 0 && consumerIndex.has(consumer));
  if (known.length === 0) return undefined;
  return {
    consumer: known.map(({ consumer }) => consumerIndex.get(consumer)!),
    demand: known.map(({ demand }) => demand),
    minutes: known.map(({ at }) => (minutesOf(at) - start + MINUTES_A_DAY) % MINUTES_A_DAY),
  };
}

function minutesOf(time: string): number {
  return 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
}
