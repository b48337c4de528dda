import { randomUUID } from 'node:crypto';
import { IsNull, Not, type DataSource, type EntityManager } from 'typeorm';
import { KeyEntity, lockKeys, type KeyRow } from './key.entity.js';
import { hashSecret, newSecret } from './secrets.js';

/** Makes HOLDBACK_ADMIN_KEY work, in place of any value that it had before. */
export async function acceptAdminKey(database: DataSource, secret: string, now: Date): Promise<void> {
  await withKeysLocked(database, (manager) => replaceKeysFrom(manager, 'setting', secret, now));
}

/** Makes `secret` an admin key and returns it, if there are no other keys. It may be repeated after a lost answer. */
export function makeFirstAdminKey(
  database: DataSource,
  now: Date,
  secret: string,
): Promise<string | undefined> {
  return withKeysLocked(database, async (manager) => {
    const hasOthers = await manager.existsBy(KeyEntity, { secretHash: Not(hashSecret(secret)) });
    return hasOthers ? undefined : replaceKeysFrom(manager, 'printed', secret, now);
  });
}

/** For when the printed key is lost: revokes it, and returns the secret of a new one. */
export function resetAdminKey(database: DataSource, now: Date): Promise<string> {
  return withKeysLocked(database, (manager) => replaceKeysFrom(manager, 'printed', newSecret(), now));
}

function withKeysLocked<Result>(
  database: DataSource,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (manager) => {
    await lockKeys(manager);
    return work(manager);
  });
}

async function replaceKeysFrom(
  manager: EntityManager,
  origin: KeyRow['origin'],
  secret: string,
  now: Date,
): Promise<string> {
  const secretHash = hashSecret(secret);
  await manager.update(KeyEntity, { origin, revokedAt: IsNull() }, { revokedAt: now });
  const { affected } = await manager.update(KeyEntity, { secretHash }, { revokedAt: null });
  if (affected === 0) {
    await manager.insert(KeyEntity, {
      id: randomUUID(),
      name: 'admin',
      role: 'admin',
      secretHash,
      origin,
      createdAt: now,
    });
  }
  return secret;
}
