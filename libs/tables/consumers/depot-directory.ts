import type { Depot } from '#documents/fleet.js';
import { ConsumerDirectory } from './consumer-directory.js';

/** Knows a fleet's depots as its consumers are known: by id or name, in any case, and without leading zeros. */
export function depotDirectory(depots: Depot[] = []): (text: string) => string | undefined {
  const directory = new ConsumerDirectory(depots);
  return (text) => directory.find(text)?.id;
}
