import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { sentenceOf } from '#dispatch/log/event-sentence.js';
import type { DispatchFact } from '#dispatch/log/events.js';
import type { Webhook } from '#documents/webhook.js';
import { toLine, unseal, type SealedEvent } from '#event-log/event.js';
import { chatBody } from './chat-forms.js';

const SECRET_PREFIX = 'whsec_';
const SHORT_TEXT = 300;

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
    format === 'event'
      ? eventBody(type, event.occurredAt, toLine(event).trimEnd())
      : chatBody(format, sentenceOf(unseal<DispatchFact>(event)));
  return { id: `msg_${id.slice(0, 8)}${event.hash.slice(0, 32)}`, type, fleet, position, body };
}

/** For a receiver that finds the event too large: all but the event's own `data`, and where to fetch the whole. */
export function shortBody({ format }: Receiver, event: StoredEvent, publicUrl: string = '/'): Buffer {
  const whole = unseal<DispatchFact>(event);
  if (format !== 'event') return chatBody(format, sentenceOf(whole), SHORT_TEXT);
  const { type, fleet, position, occurredAt: timestamp } = event;
  const url = `${publicUrl}v1/fleets/${fleet}/events?after=${position - 1}&limit=1`;
  return Buffer.from(
    JSON.stringify({ type, timestamp, data: { ...whole, data: undefined }, truncated: true, url }),
  );
}

export function testMessage({ id, format }: Receiver, actor: string, now: Date): Message {
  const type = 'WebhookTested';
  const body =
    format === 'event'
      ? eventBody(type, now, JSON.stringify({ webhook: id, actor }))
      : chatBody(format, `${actor} sent this test from Holdback.`);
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
