import type { DataSource } from 'typeorm';
import { pause } from '#platform/pause.js';
import { hashSecret } from './secrets.js';

const GATHER_MS = 250;

/** Tells wrong keys from right ones with one query for all who ask together, however many they are. */
export class LiveHashes {
  private known = new Set<string>();
  private nextReading: Promise<Set<string>> | undefined;

  constructor(private readonly database: DataSource) {}

  /** Never false for a live key, even a new one. It may be true for one that was just revoked. */
  async mayInclude(secret: string): Promise<boolean> {
    const hash = hashSecret(secret);
    return this.known.has(hash) || (await (this.nextReading ??= this.read())).has(hash);
  }

  private async read(): Promise<Set<string>> {
    await pause(GATHER_MS);
    // Whoever asks from now on may hold a key that this reading misses.
    this.nextReading = undefined;
    const rows = await this.database.query<{ hash: string }[]>(
      'SELECT secret_hash AS hash FROM keys WHERE revoked_at IS NULL',
    );
    return (this.known = new Set(rows.map(({ hash }) => hash)));
  }
}
