import { createHash } from 'node:crypto';
import canonicalize from 'canonicalize';

/** What happened, before the log has given it a place. */
export interface Fact {
  type: string;
  date: string | null;
  data: object;
}

export interface Envelope {
  stream: string;
  position: number;
  schemaVersion: number;
  /** Absent from the events of release 0.1.0. */
  rulesVersion?: number;
  occurredAt: string;
  actor: string;
  keyId: string | null;
  previousHash: string;
  hash: string;
}

export type Recorded<Of extends Fact = Fact> = Of & Envelope;

/** An event as it is kept: the very bytes that were hashed. */
export interface SealedEvent {
  body: string;
  hash: string;
}

export const HASH_BEFORE_FIRST = '0'.repeat(64);

/** An event's data that is canonical JSON already, since it is too large to be written on the event loop. */
export class WrittenData {
  constructor(readonly json: string) {}
}

export function seal(event: Omit<Recorded, 'hash'>): SealedEvent {
  const { data } = event;
  const body =
    data instanceof WrittenData
      ? (canonicalize({ ...event, data: 0 }) as string).replace(',"data":0,', () => `,"data":${data.json},`)
      : (canonicalize(event) as string);
  return { body, hash: createHash('sha256').update(body).digest('hex') };
}

export function unseal<Of extends Fact>({ body, hash }: SealedEvent): Recorded<Of> {
  return { ...(JSON.parse(body) as Recorded<Of>), hash };
}

/** The event as a line of an export: its stored bytes, with the hash added as a last field. */
export function toLine({ body, hash }: SealedEvent): string {
  return `${body.slice(0, -1)},"hash":"${hash}"}\n`;
}
