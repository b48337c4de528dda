import { HASH_BEFORE_FIRST, hashOf, type Recorded } from './event.js';

/** Follows one stream's events from its first, and says what is wrong with any that does not fit. */
export class Chain {
  position = 0;
  hash = HASH_BEFORE_FIRST;
  private last: Recorded | undefined;

  /** Takes the event as the next link, or returns why it cannot be. */
  extend(event: Recorded, line: string): string | undefined {
    const { hash } = event;
    if (event.position !== this.position + 1) {
      return `Position ${event.position} stands in its place, so events are missing, repeated or out of order.`;
    }
    if (hashOf(event, line) !== hash) return 'Its hash does not match its content, so it has been changed.';
    if (event.previousHash !== this.hash) return 'Its previousHash is not the hash of the event before it.';
    if (this.last && event.stream !== this.last.stream) return 'It belongs to another stream.';
    if (this.last && event.occurredAt < this.last.occurredAt) return 'It is older than the event before it.';
    [this.position, this.hash, this.last] = [event.position, hash, event];
    return undefined;
  }
}
