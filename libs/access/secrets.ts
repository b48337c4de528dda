import { createHash, createHmac, randomBytes } from 'node:crypto';

const PREFIX = 'hb_';

export function randomText(): string {
  return randomBytes(32).toString('base64url');
}

export function newSecret(): string {
  return PREFIX + randomText();
}

/** A secret that can be made again from the two parts, and from neither alone. */
export function deriveSecret(parentSecret: string, salt: string): string {
  return PREFIX + createHmac('sha256', parentSecret).update(salt).digest('base64url');
}

/** A fast hash is enough for 256 random bits; a slow one is for passwords. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
