import type { Day, Fleet } from '#client/schema.js';
import { byId, nameOf } from '../text/names.js';

interface Sources {
  pinned: Fleet;
  joined: Day['joined'];
  latest: Fleet;
  /** Those since the pinned version, oldest first. */
  renames?: { from: string; to: string }[];
  /** An open day takes in whoever the fleet has gained, at their first request. */
  isOpen: boolean;
}

/** Everyone who can take part in a day. One that was renamed keeps the id that the day knows, under its new name. */
export function fleetOfDay({ pinned, joined, latest, renames = [], isOpen }: Sources): Fleet {
  const present = byId(latest.consumers);
  const presentId = (id: string): string =>
    renames.reduce((now, { from, to }) => (now === from ? to : now), id);
  const inDay = [...pinned.consumers, ...(joined?.consumers ?? [])];
  const ids = new Set(inDay.map(({ id }) => id));
  const consumers = inDay.map((consumer) => {
    const now = present.get(presentId(consumer.id));
    if (!now || ids.has(now.id)) return consumer;
    ids.add(now.id);
    return { ...consumer, name: nameOf(now) };
  });
  const depots = [...pinned.depots, ...(joined?.depots ?? [])];
  const depotIds = new Set(depots.map(({ id }) => id));
  return {
    ...pinned,
    demandUnit: latest.demandUnit,
    consumers: isOpen ? [...consumers, ...latest.consumers.filter(({ id }) => !ids.has(id))] : consumers,
    depots: isOpen ? [...depots, ...latest.depots.filter(({ id }) => !depotIds.has(id))] : depots,
  };
}
