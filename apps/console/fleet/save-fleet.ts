import type { Fleet, FleetInput } from '#client/schema.js';
import { call } from '../api/client.js';

/** Changes some of a fleet's fields, unless someone else has changed it meanwhile. */
export function saveFleet(fleet: Fleet, changes: Partial<FleetInput>): Promise<Fleet> {
  return call('PUT /v1/fleets/{fleet}', {
    fleet: fleet.id,
    body: { ...fleet, ...changes },
    ifMatch: fleet.version,
  });
}

/** The list with this item in place of the one with its id, or after the rest. */
export function withItem<Item extends { id: string }>(items: Item[], item: Item): Item[] {
  return items.some(({ id }) => id === item.id)
    ? items.map((one) => (one.id === item.id ? item : one))
    : [...items, item];
}
