import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { sentenceOf } from '#dispatch/log/event-sentence.js';
import type { DispatchFact } from '#dispatch/log/events.js';
import type { Webhook } from '#documents/webhook.js';
import { toLine, unseal, type SealedEvent } from '#event-log/event.js';
import { asChatText } from './chat-text.js';

const SECRET_PREFIX = 'whsec_';

/** Where and how a webhook's messages go. */
export interface Receiver extends Pick<Webhook, 'id' | 'url' | 'format'> {
  /** Two, for a day after a rotation. */
  secrets: string[];
}

export interface StoredEvent extends SealedEvent {
  fleet: string;
  position: number;
  type: string;
  occurredAt: Date;
}

export interface Message {
  id: string;
  type: string;
  fleet: string | null;
  position: number | null;
  body: Buffer;
}

export function newWebhookSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

export function eventMessage({ id, format }: Receiver, event: StoredEvent): Message {
  const { type, fleet, position } = event;
  const body =
    format === 'text'
      ? textBody(sentenceOf(unseal<DispatchFact>(event)))
      : eventBody(type, event.occurredAt, toLine(event).trimEnd());
  return { id: `msg_${id.slice(0, 8)}${event.hash.slice(0, 32)}`, type, fleet, position, body };
}

export function testMessage({ id, format }: Receiver, actor: string, now: Date): Message {
  const type = 'WebhookTested';
  const body =
    format === 'text'
      ? textBody(`${actor} sent this test from Holdback.`)
      : eventBody(type, now, JSON.stringify({ webhook: id, actor }));
  return { id: `msg_${randomUUID().replaceAll('-', '')}`, type, fleet: null, position: null, body };
}

/** By Standard Webhooks. Its library hashes in JavaScript, which would hold up commands during a large event. */
export function signedHeaders({ secrets }: Receiver, { id, body }: Message): Record<string, string> {
  // The real time, since the receiver holds it against its own.
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signatures = secrets.map((secret) =>
    createHmac('sha256', Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64'))
      .update(`${id}.${timestamp}.`)
      .update(body)
      .digest('base64'),
  );
  return {
    'content-type': 'application/json',
    'user-agent': 'Holdback',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': signatures.map((signature) => `v1,${signature}`).join(' '),
  };
}

function eventBody(type: string, timestamp: Date, dataJson: string): Buffer {
  return Buffer.from(`${JSON.stringify({ type, timestamp }).slice(0, -1)},"data":${dataJson}}`);
}

function textBody(sentence: string): Buffer {
  return Buffer.from(JSON.stringify({ text: asChatText(sentence) }));
}
