import type { Fleet } from '#documents/fleet.js';
import type { PlanningOptions } from '#documents/planning-options.js';

export function madeUpFleet(consumers: number, depots: number, units: Fleet['units']): Fleet {
  return {
    size: 4 * consumers,
    units,
    timeZone: 'UTC',
    depots: Array.from({ length: depots }, (_, depot) => ({ id: `D${depot}` })),
    consumers: Array.from({ length: consumers }, (_, index) => ({
      id: `C${index}`,
      depot: `D${index % depots}`,
      weight: 1 + ((index * 7) % 13) / 4,
      directRate: 2 + ((index * 5) % 11) / 2,
      reserveRate: 0.5 + ((index * 3) % 7) / 5,
    })),
  };
}

/** A search of dozens of iterations, each of which takes longer in a larger fleet. */
export function longSearch({ consumers }: Fleet): PlanningOptions {
  const ranges = consumers.map(
    ({ id }, index) => [id, { min: index % 5, max: 25 + ((index * 7) % 20) }] as const,
  );
  return {
    method: 'minimax',
    totalDemand: 16 * consumers.length,
    ranges: Object.fromEntries(ranges),
    timeLimitSeconds: 600,
  };
}

export function dateAfter(start: string, days: number): string {
  return new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);
}
