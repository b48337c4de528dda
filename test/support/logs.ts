import { createHash } from 'node:crypto';
import canonicalize from 'canonicalize';

export const eventsIn = (exported: string) =>
  exported
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The events with every hash worked out afresh, as someone who controls the database could. */
export function rechained(events) {
  let previousHash = '0'.repeat(64);
  return events.map(({ hash, ...rest }) => {
    const event = { ...rest, previousHash };
    previousHash = createHash('sha256').update(canonicalize(event)).digest('hex');
    return { ...event, hash: previousHash };
  });
}
