import { createInterface } from 'node:readline';
import { HASH_BEFORE_FIRST, type Recorded } from '#event-log/event.js';
import { open } from '../rig/http.js';
import type { Deployment } from './deployment.js';

const LISTEN_MS = 3_000;

/** Follows a fleet's stream of events, from each API in turn, resuming where it left off. */
export class Follower {
  private last = { position: 0, hash: HASH_BEFORE_FIRST };
  private turns = 0;

  constructor(
    private readonly deployment: Deployment,
    private readonly fleet: string,
  ) {}

  async follow(): Promise<void> {
    const { url } = this.deployment.apis[this.turns++ % 2];
    if (!url) return;
    const response = await open(url, {
      method: 'GET',
      path: `/v1/fleets/${this.fleet}/events/stream`,
      headers: { 'last-event-id': String(this.last.position) },
      signal: AbortSignal.timeout(LISTEN_MS),
    }).catch(() => undefined);
    if (!response) return;
    const { statusCode } = response;
    this.deployment.findings.check(
      'no500',
      statusCode === 200 || statusCode === 503,
      `A stream got ${statusCode}.`,
    );
    createInterface(response)
      .on('line', (line) => line.startsWith('data: ') && this.take(JSON.parse(line.slice(6)) as Recorded))
      .on('error', () => undefined);
    await new Promise((resolve) => response.on('close', resolve));
  }

  private take(event: Recorded): void {
    const { position, hash } = this.last;
    const follows = event.position === position + 1 && event.previousHash === hash;
    this.deployment.findings.check('stream', follows, `${event.position} does not follow ${position}.`);
    this.last = event;
  }
}
