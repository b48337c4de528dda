import { allPages, call } from '../api/client.js';
import type { Rename } from './carry-ids.js';

export type { Rename };

/** Every rename and merge up to a version of the fleet, oldest first. */
export async function readRenames(fleet: string, version: number): Promise<Rename[]> {
  const events = await allPages((after = '0') =>
    call('GET /v1/fleets/{fleet}/events', {
      fleet,
      query: { type: 'ConsumerRenamed', after: Number(after), limit: 1000 },
    }),
  );
  return events
    .filter(({ position }) => position <= version)
    .map(({ position, data }) => ({ ...(data as unknown as Rename), position }));
}
