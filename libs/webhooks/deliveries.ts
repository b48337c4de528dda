import type { EntityManager } from 'typeorm';
import type { Page, PositionPage } from '#documents/page.js';
import type { Delivery } from '#documents/webhook.js';
import { toPage, whereOf } from '#platform/page.js';
import type { Outcome } from './courier.js';
import type { Message } from './message.js';

const KEPT_FOR_EACH_WEBHOOK = 10_000;

const COLUMNS = `number, message_id AS "messageId", type, fleet, position, attempt, sent_at AS "sentAt",
  milliseconds, response_status AS "responseStatus", error`;

type DeliveryRow = Omit<Delivery, 'status' | 'sentAt'> & { sentAt: Date };

export interface Attempt {
  webhook: string;
  message: Message;
  /** Counts the tries of this message, from 1. */
  attempt: number;
  sentAt: Date;
  outcome: Outcome;
}

/** Takes `valuesOf` as $1 to $10. It inserts nothing if the webhook has been removed. */
export const INSERT_DELIVERY = `
  INSERT INTO webhook_deliveries
    (webhook, message_id, type, fleet, position, attempt, sent_at, milliseconds, response_status, error)
  SELECT id, $2, $3, $4, $5, $6, $7, $8, $9, $10 FROM webhooks WHERE id = $1 FOR KEY SHARE`;

export function valuesOf({ webhook, message, attempt, sentAt, outcome }: Attempt): unknown[] {
  return [
    ...[webhook, message.id, message.type, message.fleet, message.position, attempt, sentAt.toISOString()],
    ...[outcome.milliseconds, outcome.responseStatus, outcome.error],
  ];
}

/** The webhook must be locked. */
export async function recordDelivery(manager: EntityManager, attempt: Attempt): Promise<Delivery> {
  const [row] = await manager.query<DeliveryRow[]>(
    `${INSERT_DELIVERY} RETURNING ${COLUMNS}`,
    valuesOf(attempt),
  );
  return toDelivery(row);
}

export async function readDeliveries(
  manager: EntityManager,
  webhook: string,
  { after, limit, order }: PositionPage,
): Promise<Page<Delivery>> {
  const { where, parameters } = whereOf({
    'webhook = ?': webhook,
    [`number ${order === 'desc' ? '<' : '>'} ?`]: after,
  });
  const rows = await manager.query<DeliveryRow[]>(
    `SELECT ${COLUMNS} FROM webhook_deliveries WHERE ${where} ORDER BY number ${order} LIMIT ${limit + 1}`,
    parameters,
  );
  return toPage(rows.map(toDelivery), limit, ({ number }) => number);
}

export async function forgetOldDeliveries(manager: EntityManager): Promise<void> {
  await manager.query(
    `WITH oldest AS MATERIALIZED (
       SELECT id, (SELECT number FROM webhook_deliveries WHERE webhook = id ORDER BY number DESC OFFSET $1 LIMIT 1) AS up_to
       FROM webhooks FOR KEY SHARE)
     DELETE FROM webhook_deliveries USING oldest WHERE webhook = id AND number <= up_to`,
    [KEPT_FOR_EACH_WEBHOOK],
  );
}

function toDelivery(row: DeliveryRow): Delivery {
  return { ...row, sentAt: row.sentAt.toISOString(), status: row.error === null ? 'succeeded' : 'failed' };
}
