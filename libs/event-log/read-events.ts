import type { EntityManager } from 'typeorm';
import { readPage, whereOf, type Conditions } from '#platform/page.js';
import type { Recorded, SealedEvent } from './event.js';

export interface EventFilter {
  stream: string;
  /** Positions. `after` is in reading order, and `upTo` is the highest to be read. */
  after?: number;
  upTo?: number;
  descending?: boolean;
  types?: readonly string[];
  /** Null selects the events that belong to no day. */
  date?: string | null;
  from?: string;
  to?: string;
  /** An instant: only what had occurred by then. */
  until?: string;
  actor?: string;
  /** Texts, of which the stored JSON must hold one. */
  containing?: string[];
}

export type StoredEvent = SealedEvent & Pick<Recorded, 'position' | 'type'>;

const BATCH = 500;

export async function readHead(
  manager: EntityManager,
  stream: string,
): Promise<{ position: number; hash: string } | undefined> {
  const heads = await manager.query<{ position: number; hash: string }[]>(
    'SELECT position, hash FROM streams WHERE id = $1',
    [stream],
  );
  return heads[0];
}

/** The position of the last matching event, or 0. */
export async function findLastPosition(manager: EntityManager, filter: EventFilter): Promise<number> {
  const { where, parameters } = whereOf(conditionsOf(filter));
  const [{ position }] = await manager.query<{ position: number | null }[]>(
    `SELECT max(position) AS position FROM events WHERE ${where}`,
    parameters,
  );
  return position ?? 0;
}

export function readEventPage(
  manager: EntityManager,
  filter: EventFilter,
  limit: number,
): ReturnType<typeof readPage<StoredEvent>> {
  return readPage<StoredEvent>(manager, {
    table: 'events',
    cursor: 'position',
    columns: ['body', 'hash', 'position', 'type'],
    bulkyColumn: 'body',
    conditions: conditionsOf(filter),
    descending: filter.descending,
    after: filter.after,
    limit,
  });
}

/** Every matching event, a batch at a time, so that a log of any length takes the same memory. */
export async function* readEventBatches(
  manager: EntityManager,
  filter: EventFilter,
): AsyncGenerator<SealedEvent[]> {
  for (let after = filter.after; ;) {
    const { items, next } = await readEventPage(manager, { ...filter, after }, BATCH);
    if (items.length > 0) yield items;
    if (next === null) return;
    after = Number(next);
  }
}

function conditionsOf(filter: EventFilter): Conditions {
  return {
    'stream = ?': filter.stream,
    'position <= ?': filter.upTo,
    'type = ANY (?)': filter.types,
    [filter.date === null ? 'date IS NULL' : 'date = ?']: filter.date,
    'date >= ?': filter.from,
    'date <= ?': filter.to,
    // As a number, since PostgreSQL refuses some instants that ISO 8601 allows.
    'occurred_at <= to_timestamp(?::float8 / 1000)': filter.until && Date.parse(filter.until),
    'actor = ?': filter.actor,
    'EXISTS (SELECT FROM unnest(?::text[]) part WHERE strpos(body, part) > 0)': filter.containing,
  };
}
