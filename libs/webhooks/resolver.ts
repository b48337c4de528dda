import { lookup } from 'node:dns/promises';
import { Turns } from '#platform/turns.js';

export type Resolve = (name: string) => Promise<string[]>;

const SLOW_MS = 1_000;

export const resolveBySystem: Resolve = async (name) =>
  (await lookup(name, { all: true })).map(({ address }) => address);

/**
 * Node runs only two look-ups at a time, the database's among them. So those who ask for one name share a
 * look-up, and names that were slow last time take turns, which leaves a thread free.
 */
export function sparingly(resolve: Resolve, slowMs: number = SLOW_MS): Resolve {
  const underWay = new Map<string, Promise<string[]>>();
  const slowNames = new Set<string>();
  const turns = new Turns();

  const timed: Resolve = (name) => {
    const start = performance.now();
    return resolve(name).finally(() => {
      if (performance.now() - start > slowMs) slowNames.add(name);
      else slowNames.delete(name);
      underWay.delete(name);
    });
  };
  return (name) => {
    const answer =
      underWay.get(name) ?? (slowNames.has(name) ? turns.take('slow', () => timed(name)) : timed(name));
    underWay.set(name, answer);
    return answer;
  };
}
