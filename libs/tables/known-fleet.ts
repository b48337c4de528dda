import type { Consumer, Fleet } from '#documents/fleet.js';
import type { Layout } from '#documents/layout.js';
import type { HistoryDay } from '#documents/problem.js';

export interface KnownConsumer extends Pick<Consumer, 'id' | 'name' | 'usualDemand'> {
  /** Its codes before it was renamed, and those of the consumers that were merged into it. */
  formerIds?: string[] | undefined;
}

/** What a table is read against, besides the consumers. A whole fleet will do. */
export interface KnownFleet extends Partial<
  Pick<Fleet, 'timeZone' | 'dayStartsAt' | 'depots' | 'demandUnit' | 'kinds'>
> {
  /** The day that requests are sent to, or today for a history. */
  date?: string;
  /** The latest days, which show what is usual. */
  history?: HistoryDay[];
  /** The latest saved first. */
  layouts?: Layout[];
}

/** Every id and name, in capitals. A file's encoding shows in which of them it holds. */
export function namesIn(consumers: readonly KnownConsumer[], { depots = [] }: KnownFleet): () => Set<string> {
  return () =>
    new Set([...consumers, ...depots].flatMap(({ id, name = id }) => [id.toUpperCase(), name.toUpperCase()]));
}
