import type { Fleet } from '#documents/fleet.js';
import type { FleetFact } from '../log/events.js';

/** A fleet's first event is `FleetDefined`, which replaces this. */
export const NO_FLEET: Fleet = { size: 0, units: 'whole', timeZone: 'UTC', depots: [], consumers: [] };

export function evolveFleet(fleet: Fleet, { type, data }: FleetFact): Fleet {
  switch (type) {
    case 'FleetDefined':
      return data.fleet;
    case 'DepotSaved':
      return { ...fleet, depots: withItem(fleet.depots, data.depot) };
    case 'DepotRemoved':
      return { ...fleet, depots: fleet.depots.filter(({ id }) => id !== data.id) };
    case 'ConsumerSaved':
      return { ...fleet, consumers: withItem(fleet.consumers, data.consumer) };
    case 'ConsumerRemoved':
      return { ...fleet, consumers: fleet.consumers.filter(({ id }) => id !== data.id) };
  }
}

/** A changed item keeps its place, because ties go to the consumer listed first. */
function withItem<Item extends { id: string }>(items: Item[], item: Item): Item[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}
