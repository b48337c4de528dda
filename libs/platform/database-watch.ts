import type { Logger } from 'pino';
import { askOnce, primaryAmong, READ_ONLY } from './connection/addresses.js';
import { QuietClient } from './connection/session-client.js';
import { Silence, type WatchedClient, type Watcher } from './connection/watched-client.js';
import type { DiskWatch } from './disk-watch.js';

const TICK_MS = 500;
/** Counted in ticks and not read off a clock, so that a stall of our own event loop is not blamed on the database. */
const MOST_SILENT_TICKS = 5;
/** For a pooler that is alive and holds queries back, as PgBouncer does during PAUSE. */
const MOST_HELD_TICKS = 60;
const BEAT = `SELECT pg_backend_pid() AS pid, ${READ_ONLY} AS "isReadOnly",
  (SELECT string_agg(d::text, '') FROM pg_db_role_setting d WHERE setconfig::text LIKE '%read_only%') AS defaults`;

interface Beat {
  pid: number;
  isReadOnly: boolean;
  /** Those of databases and roles, which only a new session takes up. */
  defaults: string | null;
}

/**
 * Keeps a node's connections on a PostgreSQL that answers and can be written to. One that is frozen, cut off or
 * demoted closes no connection. A time limit on queries could not tell silence from a long query or a lock; a
 * heartbeat beside them can.
 */
export class DatabaseWatch implements Watcher {
  readonly clients = new Set<WatchedClient>();
  isSilent = false;
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private readonly stopping = new AbortController();
  private heartbeat: QuietClient | undefined;
  /** Undefined while no answer is awaited. */
  private silence: { ticks: number; most: number } | undefined;
  private isBehindPooler = false;
  private isReadOnly = false;
  private hasMetReadOnly = false;
  private defaults: Beat['defaults'] = null;
  private isSeeking = false;

  /** `address` is the one in use, among all the `addresses` that the primary may be at. */
  constructor(
    public address: string,
    private readonly addresses: string[],
    readonly disk: DiskWatch,
    private readonly logger: Logger,
  ) {}

  noteReadOnly(): void {
    this.hasMetReadOnly = true;
  }

  noteFullDisk(): void {
    void this.disk.awaitRoom(() => this.address, this.stopping.signal);
  }

  stop(): void {
    clearInterval(this.timer);
    this.stopping.abort();
    this.dropHeartbeat();
  }

  private tick(): void {
    const { silence } = this;
    if (!silence) return void this.beat();
    if (++silence.ticks === 1 && this.isBehindPooler) {
      // A pooler answers a login by itself.
      askOnce(this.address).then(
        () => (silence.most = MOST_HELD_TICKS),
        () => undefined,
      );
    }
    if (silence.ticks < silence.most) return;
    if (!this.isSilent) this.logger.warn('PostgreSQL does not answer; callers get 503 until it does');
    this.isSilent = true;
    for (const client of [...this.clients, this.heartbeat]) client?.connection.stream.destroy(new Silence());
  }

  private async beat(): Promise<void> {
    // Only a new connection shows where the address leads now, and what a new session may do there.
    if (this.isReadOnly || this.hasMetReadOnly) this.dropHeartbeat();
    this.hasMetReadOnly = false;
    this.silence = { ticks: 0, most: MOST_SILENT_TICKS };
    try {
      this.judge(await this.askIfReadOnly());
      this.isSilent = false;
    } catch (error) {
      // A refusal is an answer too: callers hear of that by themselves, and at once.
      this.isSilent = error instanceof Silence;
      this.dropHeartbeat();
    }
    this.silence = undefined;
    if (this.isReadOnly || !this.heartbeat) void this.seekPrimary();
  }

  private async askIfReadOnly(): Promise<boolean> {
    if (!this.heartbeat) {
      this.heartbeat = new QuietClient({
        connectionString: this.address,
        application_name: 'holdback-heartbeat',
      });
      await this.heartbeat.connect();
    }
    const { processID } = this.heartbeat as unknown as { processID: number };
    const [{ pid, isReadOnly, defaults }] = (await this.heartbeat.query<Beat>(BEAT)).rows;
    if (defaults !== this.defaults) this.noteReadOnly();
    this.defaults = defaults;
    this.isBehindPooler = pid !== processID;
    return isReadOnly;
  }

  /** Reads go on while it is read-only. A connection from then is not kept, since it may lead to a standby for good. */
  private judge(isReadOnly: boolean): void {
    if (isReadOnly !== this.isReadOnly) {
      if (isReadOnly) this.logger.warn('PostgreSQL is read-only; writes get 503 until it is not');
      else this.logger.info('PostgreSQL takes writes again');
      this.drop((client) => client.isReadOnly !== isReadOnly);
    } else if (!isReadOnly && !this.hasMetReadOnly) this.drop((client) => client.isReadOnly);
    this.isReadOnly = isReadOnly;
  }

  private async seekPrimary(): Promise<void> {
    if (this.addresses.length === 1 || this.isSeeking || this.stopping.signal.aborted) return;
    this.isSeeking = true;
    const primary = await primaryAmong(this.addresses);
    this.isSeeking = false;
    if (!primary || primary === this.address) return;
    this.logger.warn(`The primary is now host ${this.addresses.indexOf(primary) + 1} of DATABASE_URL`);
    this.address = primary;
    this.drop(() => true);
    this.dropHeartbeat();
  }

  private drop(isStale: (client: WatchedClient) => boolean): void {
    for (const client of this.clients) if (isStale(client)) client.connection.stream.destroy();
  }

  private dropHeartbeat(): void {
    const { heartbeat } = this;
    this.heartbeat = undefined;
    // Ended in the middle of its login, a client would never say so.
    if (!this.silence) void heartbeat?.end();
    // A frozen server would never acknowledge the goodbye.
    heartbeat?.connection.stream.destroy();
  }
}
