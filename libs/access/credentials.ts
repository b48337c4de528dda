import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Key } from '#documents/key.js';
import { Clock } from '#platform/clock.js';
import { readFrequent } from '#platform/frequent-statements.js';
import { toKey, type KeyRow } from './key.entity.js';
import { hashSecret } from './secrets.js';

/** What a caller shows: a key from its header, or a session from its cookie. Neither passes as the other. */
export interface Credential {
  kind: 'key' | 'session';
  secret: string;
}

const COLUMNS = 'id, name, role, fleets, created_at AS "createdAt"';
const LIVE_KEYS = 'keys WHERE revoked_at IS NULL';
const LIVE_SESSIONS = 'sessions WHERE revoked_at IS NULL AND expires_at > $1';

/** Asked on every request, with no cache, so that what is revoked stops at once on every node. */
@Injectable()
export class Credentials {
  /** Lookups that have not been sent yet. */
  private readonly gathering = new Map<string, Promise<Key | undefined>>();

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  /** Requests that arrive together share a lookup. It is sent after the last of them came, so it is never stale. */
  find(credential: Credential): Promise<Key | undefined> {
    const name = `${credential.kind} ${credential.secret}`;
    let lookup = this.gathering.get(name);
    if (!lookup) {
      lookup = setImmediate().then(() => {
        this.gathering.delete(name);
        return this.lookUp(credential);
      });
      this.gathering.set(name, lookup);
    }
    return lookup;
  }

  private async lookUp({ kind, secret }: Credential): Promise<Key | undefined> {
    const hash = hashSecret(secret);
    const { manager } = this.database;
    const rows = await (kind === 'key'
      ? readFrequent<KeyRow>(manager, `SELECT ${COLUMNS} FROM ${LIVE_KEYS} AND secret_hash = $1`, [hash])
      : readFrequent<KeyRow>(manager, `SELECT ${COLUMNS} FROM ${LIVE_SESSIONS} AND secret_hash = $2`, [
          this.now,
          hash,
        ]));
    return rows.map(toKey).at(0);
  }

  /** Those of these keys and sessions that still work. */
  async liveAmong(ids: string[]): Promise<Set<string>> {
    const rows = await this.database.query<{ id: string }[]>(
      `SELECT id FROM ${LIVE_KEYS} AND id = ANY ($2) UNION ALL SELECT id FROM ${LIVE_SESSIONS} AND id = ANY ($2)`,
      [this.now, ids],
    );
    return new Set(rows.map(({ id }) => id));
  }

  async liveHashes(): Promise<Set<string>> {
    const rows = await this.database.query<{ hash: string }[]>(
      `SELECT secret_hash AS hash FROM ${LIVE_KEYS} UNION ALL SELECT secret_hash FROM ${LIVE_SESSIONS}`,
      [this.now],
    );
    return new Set(rows.map(({ hash }) => hash));
  }

  private get now(): string {
    return this.clock.now().toISOString();
  }
}
