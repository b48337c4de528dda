import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { Refusal } from '#documents/refusal.js';
import type { Webhook } from '#documents/webhook.js';
import { whereOf, type Conditions } from '#platform/page.js';
import type { Receiver } from './message.js';

/** A row of `webhooks`, as a `Receiver`. */
export const RECEIVER = `json_build_object('id', id, 'url', url, 'format', format, 'secrets',
  CASE WHEN old_secret_until > now() THEN ARRAY[secret, old_secret] ELSE ARRAY[secret] END)`;

type WebhookRow = Omit<Webhook, 'status' | 'createdAt'> & { disabled: boolean; createdAt: Date };

/** Their URLs are as stored, for the `Vault` to reveal. */
export async function findWebhooks(
  manager: EntityManager,
  conditions: Conditions,
  limit: number,
): Promise<Webhook[]> {
  const { where, parameters } = whereOf(conditions);
  const rows = await manager.query<WebhookRow[]>(
    `SELECT id, url, types, fleets, format, disabled, created_by AS "createdBy", created_at AS "createdAt",
       (SELECT coalesce(json_agg(waiting), '[]') FROM (
          SELECT fleet, position + 1 AS position, failures, error, due_at AS "nextAttemptAt" FROM webhook_cursors
          WHERE webhook = id AND failures > 0 ORDER BY fleet LIMIT 100) waiting) AS retries
     FROM webhooks WHERE ${where || 'true'} ORDER BY id LIMIT ${limit}`,
    parameters,
  );
  return rows.map(({ disabled, retries, createdAt, ...row }) => ({
    ...row,
    status: disabled ? 'disabled' : retries.length > 0 ? 'failing' : 'active',
    retries: retries.map((retry) => ({
      ...retry,
      nextAttemptAt: new Date(retry.nextAttemptAt).toISOString(),
    })),
    createdAt: createdAt.toISOString(),
  }));
}

export async function findWebhook(manager: EntityManager, id: string): Promise<Webhook | undefined> {
  return z.regexes.guid.test(id) ? (await findWebhooks(manager, { 'id = ?': id }, 1))[0] : undefined;
}

export async function requireWebhook(manager: EntityManager, id: string): Promise<Webhook> {
  return (await findWebhook(manager, id)) ?? refuseUnknown(id);
}

/** Every writer locks the webhook before its cursors, so none can deadlock with its removal. */
export async function lockWebhook(manager: EntityManager, id: string): Promise<Webhook> {
  await manager.query('SELECT FROM webhooks WHERE id = $1 FOR UPDATE', [id]);
  return requireWebhook(manager, id);
}

export async function requireReceiver(manager: EntityManager, id: string): Promise<Receiver> {
  const rows = await manager.query<{ receiver: Receiver }[]>(
    `SELECT ${RECEIVER} AS receiver FROM webhooks WHERE id = $1`,
    [id],
  );
  return rows.at(0)?.receiver ?? refuseUnknown(id);
}

/** For a receiver that is back: what waits for it goes now. The webhook must be locked. */
export async function resume(manager: EntityManager, id: string): Promise<void> {
  await manager.query('UPDATE webhooks SET disabled = false WHERE id = $1', [id]);
  await manager.query('UPDATE webhook_cursors SET due_at = now() WHERE webhook = $1 AND due_at > now()', [
    id,
  ]);
}

export async function countFailing(manager: EntityManager): Promise<number> {
  const [{ count }] = await manager.query<{ count: number }[]>(
    'SELECT count(*)::int FROM webhooks WHERE disabled OR id IN (SELECT webhook FROM webhook_cursors WHERE failures > 0)',
  );
  return count;
}

function refuseUnknown(id: string): never {
  throw new Refusal('not-found', `There is no webhook ${id}.`, 'Take its id from GET /v1/webhooks.');
}
