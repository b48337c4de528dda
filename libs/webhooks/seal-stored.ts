import type { Logger } from 'pino';
import type { DataSource, EntityManager } from 'typeorm';
import { NO_KEY_FITS, type Vault } from './vault.js';

interface Secrets {
  id: string;
  url: string;
  secret: string;
  oldSecret: string | null;
}

interface StoredAnswer {
  keyId: string;
  key: string;
  answer: { url: string; secret?: string };
}

/** Brings under the present key what was stored without one, or under an earlier one. */
export function sealStored(database: DataSource, vault: Vault, logger: Logger): Promise<void> {
  return database.transaction(async (manager) => {
    const rows = await manager.query<Secrets[]>(
      'SELECT id, url, secret, old_secret AS "oldSecret" FROM webhooks ORDER BY id FOR NO KEY UPDATE',
    );
    let hasChanged = false;
    for (const { id, url, secret, oldSecret } of rows) {
      if (!vault.open(secret)) logger.warn({ webhook: id }, `A webhook cannot send. ${NO_KEY_FITS}`);
      const before = [url, secret, oldSecret];
      const after = before.map((stored) => stored && vault.reseal(stored));
      if (after.every((stored, at) => stored === before[at])) continue;
      await manager.query('UPDATE webhooks SET url = $2, secret = $3, old_secret = $4 WHERE id = $1', [
        id,
        ...after,
      ]);
      hasChanged = true;
    }
    // This reads a week of every command's answers, so it is not done at every start.
    if (hasChanged) await sealAnswers(manager, vault);
  });
}

async function sealAnswers(manager: EntityManager, vault: Vault): Promise<void> {
  const rows = await manager.query<StoredAnswer[]>(
    `SELECT key_id AS "keyId", key, answer FROM idempotency_records
     WHERE answer::text LIKE '{"id":"%","url":"%"retries":[%'`,
  );
  for (const { keyId, key, answer } of rows) {
    const sealed = {
      ...answer,
      url: vault.reseal(answer.url),
      secret: answer.secret && vault.reseal(answer.secret),
    };
    await manager.query('UPDATE idempotency_records SET answer = $3 WHERE key_id = $1 AND key = $2', [
      keyId,
      key,
      JSON.stringify(sealed),
    ]);
  }
}
