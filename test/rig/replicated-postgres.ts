import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Postgres } from './postgres.js';
import { until } from './waiting.js';

/** A primary, and a standby that streams from it. */
export class ReplicatedPostgres {
  constructor(
    public primary: Postgres,
    public standby: Postgres,
  ) {}

  /** Names both hosts. */
  urlOf(database: string): string {
    const [first, second] = [this.standby, this.primary].map(
      (server) => new URL(server.connect(database).url),
    );
    return first.href.replace(first.host, `${first.host},${second.host}`);
  }

  /** The primary crashes, the standby is promoted, and the old primary comes back as its read-only standby. */
  async failOver(meanwhile: () => Promise<unknown>): Promise<void> {
    await this.makeSynchronous();
    await this.primary.stop('immediate');
    await meanwhile();
    await this.standby.promote();
    [this.primary, this.standby] = [this.standby, this.primary];
    await this.standby.follow(this.primary);
  }

  /** Or the failover would rightly lose the last commands. */
  private async makeSynchronous(): Promise<void> {
    const sql: pg.Pool = this.primary.connect('postgres').sql;
    await sql.query("ALTER SYSTEM SET synchronous_standby_names = '*'");
    await sql.query('SELECT pg_reload_conf()');
    // Commits begin to wait only once the checkpointer has read the setting.
    await sql.query('CHECKPOINT');
    await sleep(200);
    const [{ now }] = (await sql.query<{ now: string }>('SELECT pg_current_wal_flush_lsn() AS now')).rows;
    const caughtUp = "SELECT FROM pg_stat_replication WHERE sync_state = 'sync' AND flush_lsn >= $1";
    await until('the standby catches up', async () => (await sql.query(caughtUp, [now])).rowCount);
  }
}
