import type { Client } from './client';

export const DATE = '2026-03-02';

/** Small enough to work out by hand: a reserve vehicle saves 10 at P1, 4 at P2, 2 at P3 and 3 at P4. */
export const SMALL_FLEET = {
  size: 12,
  depots: [{ id: 'A' }, { id: 'B' }],
  consumers: [
    { id: 'P1', depot: 'A', weight: 5, directRate: 4, reserveRate: 2 },
    { id: 'P2', depot: 'A', weight: 2, directRate: 3, reserveRate: 2 },
    { id: 'P3', depot: 'A', weight: 1, directRate: 2, reserveRate: 2 },
    { id: 'P4', depot: 'B', weight: 3, directRate: 2, reserveRate: 1 },
  ],
};

/** The morning covers 8 at P1, 3 at P2 and 4 at P4. */
export const SMALL_SPLIT = { direct: { P1: 2, P2: 1, P3: 0, P4: 2 }, reserve: { A: 5, B: 2 } };

let fleets = 0;

/** Stores a fleet under a new id, and returns its paths. */
export async function newFleet(api: Client, fleet: object = SMALL_FLEET) {
  const id = `fleet-${++fleets}`;
  const F = `/v1/fleets/${id}`;
  await api.put(F, fleet);
  return { id, F, D: `${F}/days/${DATE}` };
}

export async function plannedDay(api: Client, fleet: object = SMALL_FLEET) {
  const paths = await newFleet(api, fleet);
  await api.plan(paths.D, { totalDemand: 30, pinned: SMALL_SPLIT });
  return paths;
}

/** One load fills a vehicle, whenever it is sent. */
export const load = (id: string, weight: number, more = {}) => ({
  id,
  depot: 'A',
  weight,
  directRate: 1,
  reserveRate: 1,
  ...more,
});
