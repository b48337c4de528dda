import { randomUUID } from 'node:crypto';
import { Semaphore } from 'async-mutex';
import type { DataSource } from 'typeorm';
import type { Settings } from '#platform/settings.js';
import { secondsUntilRetry } from './back-off.js';
import { INSERT_DELIVERY, valuesOf, type Attempt } from './deliveries.js';
import type { Receiver, StoredEvent } from './message.js';
import { RECEIVER } from './webhook-store.js';

const GONE = 410;
const MOST_DUE_FLEETS = 1_000;
/** Deliveries share the connection pool with commands, and must never fill it. */
const SHARE_OF_POOL = 0.2;

/** One worker's hold on a webhook's cursor in one fleet. Only the latest holder may move it. */
export interface Hold {
  webhook: string;
  fleet: string;
  holder: string;
}

/** The cursor as it stands, and what comes next. */
export interface Step {
  receiver: Receiver;
  position: number;
  failures: number;
  head: number;
  /** Undefined if the webhook wants none of the events up to `head`. */
  event?: StoredEvent;
}

type StepRow = Omit<Step, 'event'> & Omit<StoredEvent, 'position'> & { next: number | null };

/** The log is the outbox: a command writes nothing for webhooks, and each of them keeps its place in the log. */
export class Cursors {
  private readonly connections: Semaphore;
  private readonly leaseSeconds: number;

  constructor(
    private readonly database: DataSource,
    settings: Settings,
  ) {
    this.connections = new Semaphore(Math.ceil(SHARE_OF_POOL * settings.HOLDBACK_DATABASE_CONNECTIONS));
    this.leaseSeconds = settings.HOLDBACK_LEASE_SECONDS;
  }

  /** By webhook, the fleets whose logs are ahead of it and which nobody attends, longest due first. */
  async due(): Promise<Map<string, string[]>> {
    const rows = await this.database.query<{ id: string; fleets: string[] }[]>(
      `SELECT w.id, (array_agg(s.id ORDER BY c.due_at NULLS FIRST))[:${MOST_DUE_FLEETS}] AS fleets
       FROM webhooks w JOIN streams s ON w.fleets IS NULL OR s.id = ANY (w.fleets)
       LEFT JOIN webhook_cursors c ON c.webhook = w.id AND c.fleet = s.id
       WHERE NOT w.disabled AND s.position > coalesce(c.position, 0)
         AND (c.webhook IS NULL OR greatest(c.due_at, c.lease_until) <= now())
       GROUP BY w.id`,
    );
    return new Map(rows.map(({ id, fleets }) => [id, fleets]));
  }

  async claim(webhook: string, fleet: string): Promise<Hold | undefined> {
    const holds = await this.query<Hold[]>(
      `INSERT INTO webhook_cursors AS c (webhook, fleet, holder, lease_until)
       SELECT id, $2, $3, now() + make_interval(secs => $4) FROM webhooks WHERE id = $1 FOR KEY SHARE
       ON CONFLICT (webhook, fleet) DO UPDATE SET holder = $3, lease_until = excluded.lease_until
       WHERE greatest(c.due_at, c.lease_until) <= now()
       RETURNING webhook, fleet, holder`,
      [webhook, fleet, randomUUID(), this.leaseSeconds],
    );
    return holds.at(0);
  }

  async renew(holds: Hold[]): Promise<void> {
    await this.database.query(
      `UPDATE webhook_cursors SET lease_until = now() + make_interval(secs => $2)
       WHERE holder IN (SELECT holder FROM webhook_cursors WHERE holder = ANY ($1) FOR UPDATE SKIP LOCKED)`,
      [holds.map(({ holder }) => holder), this.leaseSeconds],
    );
  }

  async release({ holder }: Hold): Promise<void> {
    await this.query(
      `UPDATE webhook_cursors SET holder = NULL, lease_until = 'epoch', due_at = greatest(due_at, now()) WHERE holder = $1`,
      [holder],
    );
  }

  /** Read afresh for each event, so that a replay, a new secret or a removal counts from the next one. */
  async nextStep({ holder }: Hold): Promise<Step | undefined> {
    const rows = await this.query<StepRow[]>(
      `SELECT w.receiver, c.fleet, c.position, c.failures, s.position AS head,
         e.position AS next, e.type, e.occurred_at AS "occurredAt", e.body, e.hash
       FROM webhook_cursors c JOIN streams s ON s.id = c.fleet
       JOIN LATERAL (SELECT ${RECEIVER} AS receiver, types FROM webhooks WHERE id = c.webhook AND NOT disabled) w ON true
       LEFT JOIN LATERAL (
         SELECT * FROM events WHERE stream = c.fleet AND position > c.position AND (w.types IS NULL OR type = ANY (w.types))
         ORDER BY position LIMIT 1) e ON true
       WHERE c.holder = $1 AND s.position > c.position`,
      [holder],
    );
    if (rows.length === 0) return undefined;
    const [{ receiver, position, failures, head, next, ...event }] = rows;
    return {
      receiver,
      position,
      failures,
      head,
      event: next === null ? undefined : { ...event, position: next },
    };
  }

  async skipToHead({ holder }: Hold, { position, head }: Step): Promise<void> {
    await this.query('UPDATE webhook_cursors SET position = $3 WHERE holder = $1 AND position = $2', [
      holder,
      position,
      head,
    ]);
  }

  /** For an attempt that another follows at once. */
  async record(attempt: Attempt): Promise<void> {
    await this.query(INSERT_DELIVERY, valuesOf(attempt));
  }

  /** Moves past a delivered event, or up to one that failed. A cursor that a replay has moved meanwhile stays. */
  async settle({ webhook, holder }: Hold, from: number, event: number, attempt: Attempt): Promise<void> {
    const { error, responseStatus, retryAfterSeconds } = attempt.outcome;
    const [position, failures, waitSeconds] =
      error === null
        ? [event, 0, 0]
        : [event - 1, attempt.attempt, secondsUntilRetry(attempt.attempt, retryAfterSeconds)];
    if (responseStatus === GONE)
      await this.query('UPDATE webhooks SET disabled = true WHERE id = $1', [webhook]);
    await this.query(
      `WITH recorded AS (${INSERT_DELIVERY} RETURNING webhook, error)
       UPDATE webhook_cursors c
       SET position = $13, failures = $14, error = recorded.error, due_at = now() + make_interval(secs => $15)
       FROM recorded WHERE c.webhook = recorded.webhook AND holder = $11 AND position = $12`,
      [...valuesOf(attempt), holder, from, position, failures, waitSeconds],
    );
  }

  private query<Rows>(sql: string, parameters: unknown[]): Promise<Rows> {
    return this.connections.runExclusive(() => this.database.query<Rows>(sql, parameters));
  }
}
