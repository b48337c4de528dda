import type { EntityManager } from 'typeorm';
import type { Consumer, Fleet } from '#documents/fleet.js';
import type { KnownConsumer, KnownFleet } from '#tables/known-fleet.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { readHistory } from '../history/history-store.js';
import { readLayouts } from '../layouts/layout.entity.js';
import { StaleReading } from './rereading.js';

/** Enough to show what is usual for each consumer, and quick to read. */
const USUAL = { days: 365, figures: 100_000 };

export function knownConsumers(consumers: Consumer[]): KnownConsumer[] {
  return consumers.map(({ id, name, usualDemand }) => ({ id, name, usualDemand }));
}

/** What a table of requests or history is read against, besides the consumers. Requests name their `date`. */
export async function readKnownFleet(
  manager: EntityManager,
  fleetId: string,
  fleet: Fleet,
  now: Date,
  date: string = fleetDate(fleet, now),
): Promise<KnownFleet> {
  const { consumers, timeZone, dayStartsAt, demandUnit, depots, kinds } = fleet;
  const take = Math.min(USUAL.days, Math.floor(USUAL.figures / (consumers.length + 1)));
  const { days: history } = await readHistory(manager, fleetId, { take, asStored: true }, now);
  return {
    timeZone,
    dayStartsAt,
    demandUnit,
    depots,
    kinds,
    date,
    history,
    layouts: await readLayouts(manager, fleetId),
  };
}

export function requireSameConsumers(known: KnownConsumer[], { consumers }: Fleet): void {
  const isSame = ({ id, name }: KnownConsumer, index: number): boolean =>
    id === consumers[index].id && name === consumers[index].name;
  if (known.length !== consumers.length || !known.every(isSame)) throw new StaleReading();
}
