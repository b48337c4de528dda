import { pause } from '#platform/pause.js';
import type { Credentials } from './credentials.js';
import { hashSecret } from './secrets.js';

const GATHER_MS = 250;

/** Tells wrong keys from right ones with one query for all who ask together, however many they are. */
export class LiveHashes {
  private known = new Set<string>();
  private nextReading: Promise<Set<string>> | undefined;

  constructor(private readonly credentials: Credentials) {}

  /** Never false for a live key, even a new one. It may be true for one that was just revoked. */
  async mayInclude(secret: string): Promise<boolean> {
    const hash = hashSecret(secret);
    return this.known.has(hash) || (await (this.nextReading ??= this.read())).has(hash);
  }

  private async read(): Promise<Set<string>> {
    await pause(GATHER_MS);
    // Whoever asks from now on may hold a key that this reading misses.
    this.nextReading = undefined;
    return (this.known = await this.credentials.liveHashes());
  }
}
