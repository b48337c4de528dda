import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from 'pino';
import { QuietClient, SessionClient } from './connection/session-client.js';

const TICK_MS = 500;
/** Counted in ticks and not read off a clock, so that a stall of our own event loop is not blamed on the database. */
const MOST_SILENT_TICKS = 5;
/** Not at once, since BullMQ retries without a pause. */
const REFUSE_AFTER_MS = 10;

class Silence extends Error {
  override readonly name: string = 'Silence';
  override readonly message: string = 'PostgreSQL does not answer.';
  readonly code: string = 'ETIMEDOUT';
}

/**
 * Notices a PostgreSQL that is frozen or cut off, which closes no connection and so would keep every caller
 * waiting. A time limit on queries could not tell that from a long query or a lock; a heartbeat beside them can.
 */
export class DatabaseWatch {
  private readonly clients = new Set<pg.Client>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private heartbeat: pg.Client | undefined;
  /** Undefined while no answer is awaited. */
  private silentTicks: number | undefined;
  private isSilent = false;

  constructor(
    private readonly config: pg.ClientConfig,
    private readonly logger: Logger,
  ) {}

  /** A class for a pool's clients. They are cut when the silence begins, and refuse to connect until it ends. */
  clientClass(): typeof pg.Client {
    const { clients } = this;
    const isSilent = (): boolean => this.isSilent;
    return class extends SessionClient {
      // While the silence lasts it does not try at all. A quick connection would serve one query, and then be cut.
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pg's overloads return different types.
      override connect(given?: unknown): any {
        const callback = given as ((error: Error) => void) | undefined;
        if (isSilent()) {
          const refusal = sleep(REFUSE_AFTER_MS, new Silence());
          return refusal.then(callback ?? ((error) => Promise.reject(error)));
        }
        clients.add(this);
        this.connection.once('end', () => clients.delete(this));
        return callback ? super.connect(callback) : super.connect();
      }
    };
  }

  stop(): void {
    clearInterval(this.timer);
    void this.heartbeat?.end();
    // A frozen server would never acknowledge the goodbye.
    this.heartbeat?.connection.stream.destroy();
  }

  private tick(): void {
    if (this.silentTicks === undefined) return void this.beat();
    if (++this.silentTicks < MOST_SILENT_TICKS) return;
    if (!this.isSilent) this.logger.warn('PostgreSQL does not answer; callers get 503 until it does');
    this.isSilent = true;
    for (const client of [...this.clients, this.heartbeat]) if (client) cut(client);
  }

  private async beat(): Promise<void> {
    this.silentTicks = 0;
    try {
      if (!this.heartbeat) await (this.heartbeat = new QuietClient(this.config)).connect();
      await this.heartbeat.query('SELECT 1');
      this.isSilent = false;
    } catch (error) {
      // A refusal is an answer too: callers hear of that by themselves, and at once.
      this.isSilent = error instanceof Silence;
      this.heartbeat?.connection.stream.destroy();
      this.heartbeat = undefined;
    }
    this.silentTicks = undefined;
  }
}

function cut(client: pg.Client): void {
  client.connection.stream.destroy(new Silence());
}
