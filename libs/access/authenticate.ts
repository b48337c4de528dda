import type { DataSource } from 'typeorm';
import type { Key } from '#documents/key.js';
import { toKey, type KeyRow } from './key.entity.js';
import { hashSecret } from './secrets.js';

/** Asked on every request, with no cache, so that a revoked key stops at once on every node. */
export async function findLiveKey(database: DataSource, secret: string): Promise<Key | undefined> {
  const [row] = await database.query<(KeyRow | undefined)[]>(
    'SELECT id, name, role, fleets, created_at AS "createdAt" FROM keys WHERE secret_hash = $1 AND revoked_at IS NULL',
    [hashSecret(secret)],
  );
  return row && toKey(row);
}
