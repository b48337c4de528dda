import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { Webhook } from '#documents/webhook.js';
import type { Receiver } from './message.js';

const MARK = 'sealed:';
const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];
/** Shown in place of a URL that no key opens, so that the webhook can still be found and removed. */
const UNREADABLE_URL = 'https://encrypted.invalid/';

export const NO_KEY_FITS = 'Its secret is encrypted under a key that is not in HOLDBACK_ENCRYPTION_KEY.';

/** Encrypts what is stored of a webhook's secrets and its URL, which for a chat room is a password too. */
export class Vault {
  private readonly keys: Buffer[];

  /** The first encrypts, and all decrypt. With none, text is stored as it is. */
  constructor(keys: string[]) {
    this.keys = keys.map((key) => Buffer.from(hkdfSync('sha256', key, '', 'holdback webhooks', 32)));
  }

  seal(text: string): string {
    if (this.keys.length === 0) return text;
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.keys[0], nonce);
    return (
      MARK +
      Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64')
    );
  }

  /** Undefined if no key fits. */
  open(stored: string): string | undefined {
    if (!stored.startsWith(MARK)) return stored;
    return this.keys.map((key) => decrypt(stored, key)).find((text) => text !== undefined);
  }

  /** Under the first key. What is so already, or cannot be opened, stays as it is. */
  reseal(stored: string): string {
    const text = this.open(stored);
    if (text === undefined || this.keys.length === 0) return stored;
    return stored.startsWith(MARK) && decrypt(stored, this.keys[0]) !== undefined ? stored : this.seal(text);
  }

  /** For an answer, which is kept sealed for its repeats. */
  reveal<Shown extends Webhook & { secret?: string }>(webhook: Shown): Shown {
    const secret = webhook.secret && this.open(webhook.secret);
    if (webhook.secret && !secret) throw new Error(NO_KEY_FITS);
    return { ...webhook, url: this.open(webhook.url) ?? UNREADABLE_URL, ...(secret && { secret }) };
  }

  openReceiver(receiver: Receiver): Receiver | undefined {
    const url = this.open(receiver.url);
    const secrets = receiver.secrets.map((secret) => this.open(secret));
    return url && secrets[0]
      ? { ...receiver, url, secrets: secrets.filter((secret) => secret !== undefined) }
      : undefined;
  }
}

function decrypt(stored: string, key: Buffer): string | undefined {
  const bytes = Buffer.from(stored.slice(MARK.length), 'base64');
  try {
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([
      decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
      decipher.final(),
    ]).toString();
  } catch {
    return undefined;
  }
}
