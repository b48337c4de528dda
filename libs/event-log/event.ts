import { hash as digest } from 'node:crypto';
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
  return { body, hash: digest('sha256', body, 'hex') };
}

export function unseal<Of extends Fact>({ body, hash }: SealedEvent): Recorded<Of> {
  return { ...(JSON.parse(body) as Recorded<Of>), hash };
}

/** The event as a line of an export: its stored bytes, with the hash added as a last field. */
export function toLine({ body, hash }: SealedEvent): string {
  return `${body.slice(0, -1)},"hash":"${hash}"}\n`;
}

/**
 * The hash of an event that was read from this line. One as `toLine` wrote it holds the very bytes that were hashed,
 * which saves writing them again.
 */
export function hashOf(event: Recorded, line: string): string {
  const { hash, ...hashed } = event;
  const isAsWritten =
    hasSortedKeys(hashed) && JSON.stringify(event) === line && line.endsWith(`,"hash":"${hash}"}`);
  if (!isAsWritten) return seal(hashed).hash;
  return digest('sha256', `${line.slice(0, line.lastIndexOf(',"hash":'))}}`, 'hex');
}

function hasSortedKeys(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return value.every(hasSortedKeys);
  let last: string | undefined;
  for (const key in value) {
    if ((last !== undefined && key < last) || !hasSortedKeys((value as Record<string, unknown>)[key]))
      return false;
    last = key;
  }
  return true;
}
