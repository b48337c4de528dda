import { EntitySchema } from 'typeorm';
import type { Session } from '#documents/key.js';
import { KEY_COLUMNS, toKey, type KeyRow } from './key.entity.js';

export interface SessionRow extends Omit<KeyRow, 'origin'> {
  issuer: string;
  subject: string;
  /** The `sid` by which the provider names its own session when that ends. */
  providerSession: string | null;
  expiresAt: Date;
}

export const SessionEntity = new EntitySchema<SessionRow>({
  name: 'sessions',
  columns: {
    ...KEY_COLUMNS,
    issuer: { type: 'text' },
    subject: { type: 'text' },
    providerSession: { type: 'text', name: 'provider_session', nullable: true },
    expiresAt: { type: 'timestamptz', name: 'expires_at' },
  },
});

export function toSession(row: SessionRow): Session {
  return { ...toKey(row), issuer: row.issuer, subject: row.subject, expiresAt: row.expiresAt.toISOString() };
}
