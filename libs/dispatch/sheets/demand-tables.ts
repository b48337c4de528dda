import type { Fleet } from '#documents/fleet.js';
import { Refusal } from '#documents/refusal.js';
import type { KnownConsumer, KnownFleet } from '#tables/known-fleet.js';

/** All that a table of requests or history is read against. */
export function knownConsumers({ consumers }: Fleet): KnownConsumer[] {
  return consumers.map(({ id, name }) => ({ id, name }));
}

export function knownFleet({ timeZone, dayStartsAt, depots }: Fleet): KnownFleet {
  return { timeZone, dayStartsAt, depots };
}

/** A table is read before the fleet's turn begins, so its ids and names may have come to mean others. */
export function requireSameConsumers(known: KnownConsumer[], { consumers }: Fleet): void {
  const isSame = ({ id, name }: KnownConsumer, index: number): boolean =>
    id === consumers[index].id && name === consumers[index].name;
  if (known.length === consumers.length && known.every(isSame)) return;
  throw new Refusal('conflict', "The fleet's consumers changed while the table was read.", 'Send it again.');
}
