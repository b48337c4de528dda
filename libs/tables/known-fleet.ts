import type { Consumer, Fleet } from '#documents/fleet.js';

export interface KnownConsumer extends Pick<Consumer, 'id' | 'name'> {
  /** Its codes before it was renamed, and those of the consumers that were merged into it. */
  formerIds?: string[] | undefined;
}

/** What a table is read against, besides the consumers. A whole fleet will do. */
export interface KnownFleet extends Partial<Pick<Fleet, 'timeZone' | 'dayStartsAt' | 'depots'>> {
  /** The day that requests are sent to, or the day on which a history is. */
  date?: string;
}
