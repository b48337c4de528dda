import { EntitySchema, type EntityManager } from 'typeorm';
import type { Key, Role } from '#documents/key.js';

export interface KeyRow {
  id: string;
  name: string;
  role: Role;
  fleets: string[] | null;
  secretHash: string;
  /** Made through the API, given in HOLDBACK_ADMIN_KEY, or made and printed by the command line. */
  origin: 'api' | 'setting' | 'printed';
  createdAt: Date;
  revokedAt: Date | null;
}

/** What keys and sessions have in common. */
export const KEY_COLUMNS = {
  id: { type: 'uuid', primary: true },
  name: { type: 'text' },
  role: { type: 'text' },
  fleets: { type: 'text', array: true, nullable: true },
  secretHash: { type: 'text', name: 'secret_hash' },
  createdAt: { type: 'timestamptz', name: 'created_at' },
  revokedAt: { type: 'timestamptz', name: 'revoked_at', nullable: true },
} as const;

export const KeyEntity = new EntitySchema<KeyRow>({
  name: 'keys',
  columns: { ...KEY_COLUMNS, origin: { type: 'text' } },
});

export function toKey({ id, name, role, fleets, createdAt, revokedAt }: Omit<KeyRow, 'origin'>): Key {
  return {
    id,
    name,
    role,
    fleets,
    createdAt: createdAt.toISOString(),
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}

/** For changes that depend on which other keys exist. Reading goes on meanwhile. */
export async function lockKeys(manager: EntityManager): Promise<void> {
  await manager.query('LOCK TABLE keys IN SHARE ROW EXCLUSIVE MODE');
}
