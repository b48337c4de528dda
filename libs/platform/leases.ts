import type { DataSource, EntityManager } from 'typeorm';
import { isDatabaseOutage } from './database-outage.js';
import { pause } from './pause.js';

const RENEW_EVERY_MS = 200;

/** A worker's hold on one row of work. */
export interface Lease {
  id: string;
  /** Counts the claims of this row. Only the latest may write, so a job that runs twice has one effect. */
  attempt: number;
  /** The earlier claims that came to nothing, but for those that an outage or an orderly stop cut short. */
  losses: number;
  /** Aborted when a user asks to stop: wind up, and keep the best so far. */
  cancelled: AbortSignal;
  /** Aborted when another worker has taken over, or this one is shutting down: drop everything. */
  lost: AbortSignal;
}

interface Claim {
  attempt: number;
  excusedAttempts: number;
  cancelRequested: boolean;
}

/** The row that a fleet would have taken up next. */
export interface Candidate {
  id: string;
  fleet: string;
  /** The lower goes first, whoever's turn it is. */
  rank: number;
  /** How many of the fleet's rows workers have now. */
  running: number;
}

export const IS_FREE = "(status = 'queued' OR (status = 'running' AND lease_until < now()))";

/** Hands out the rows of a table that has `id`, `status`, `lease_until`, and the columns of a `Claim`. */
export abstract class Leases {
  /** By fleet, the number of its last turn at this worker. */
  private readonly lastTurns = new Map<string, number>();
  private turns = 0;

  constructor(
    protected readonly database: DataSource,
    private readonly table: string,
    private readonly seconds: number,
  ) {}

  /** Rows that wait for a worker, or whose worker has fallen silent. */
  unattended(): Promise<{ id: string; attempt: number }[]> {
    return this.database.query(
      `SELECT id, attempt FROM ${this.table}
       WHERE ${IS_FREE} ORDER BY created_at LIMIT 1000`,
    );
  }

  /** One for each fleet that has a free row, the oldest first. */
  protected abstract candidates(): Promise<Candidate[]>;

  /**
   * Does `work` on the row whose turn it is, and resolves to whether there was one. The queue's own order would
   * keep every fleet waiting behind the one that asked for most.
   */
  async attendNext(
    shutdown: AbortSignal,
    work: (lease: Lease) => Promise<void>,
    worstRank: number = Infinity,
  ): Promise<boolean> {
    const lastTurn = ({ fleet }: Candidate): number => this.lastTurns.get(fleet) ?? 0;
    while (!shutdown.aborted) {
      const candidates = (await this.candidates()).filter(({ rank }) => rank <= worstRank);
      if (candidates.length === 0) break;
      candidates.sort((a, b) => a.rank - b.rank || a.running - b.running || lastTurn(a) - lastTurn(b));
      for (const { id, fleet } of candidates) {
        const claim = await this.update(
          `SET status = 'running', attempt = attempt + 1, lease_until = now() + make_interval(secs => $2)
           WHERE id = $1 AND ${IS_FREE}`,
          [id, this.seconds],
        );
        if (!claim) continue;
        this.lastTurns.set(fleet, ++this.turns);
        await this.attend(id, claim, shutdown, work);
        return true;
      }
    }
    return false;
  }

  /** Whatever `work` leaves unfinished goes back to the queue. */
  private async attend(
    id: string,
    claim: Claim,
    shutdown: AbortSignal,
    work: (lease: Lease) => Promise<void>,
  ): Promise<void> {
    const [cancel, lose] = [new AbortController(), new AbortController()];
    const giveUp = (): void => lose.abort();
    const { attempt, excusedAttempts } = claim;
    const losses = attempt - 1 - excusedAttempts;
    const lease: Lease = { id, attempt, losses, cancelled: cancel.signal, lost: lose.signal };
    shutdown.addEventListener('abort', giveUp);
    if (shutdown.aborted) giveUp();
    if (claim.cancelRequested) cancel.abort();
    const renewals = this.keepRenewing(lease, cancel, lose);
    let metOutage = false;
    try {
      await work(lease);
    } catch (error) {
      metOutage = isDatabaseOutage(error);
      if (!lease.lost.aborted) throw error;
    } finally {
      giveUp();
      shutdown.removeEventListener('abort', giveUp);
      const isExcused = (await renewals) || metOutage || shutdown.aborted;
      await this.handBack(lease, isExcused, shutdown);
    }
  }

  /** Locks the row until the transaction ends, if the lease still holds. */
  async hold(
    manager: EntityManager,
    { id, attempt }: Lease,
  ): Promise<{ cancelRequested: boolean } | undefined> {
    const rows = await manager.query<{ cancelRequested: boolean }[]>(
      `SELECT cancel_requested AS "cancelRequested" FROM ${this.table}
       WHERE id = $1 AND attempt = $2 AND status = 'running' FOR NO KEY UPDATE`,
      [id, attempt],
    );
    return rows[0];
  }

  /** Resolves to whether it met an outage. */
  private async keepRenewing(lease: Lease, cancel: AbortController, lose: AbortController): Promise<boolean> {
    for (let metOutage = false; ;) {
      await pause(RENEW_EVERY_MS, lease.lost);
      if (lease.lost.aborted) return metOutage;
      try {
        const renewed = await this.update(
          `SET lease_until = now() + make_interval(secs => $3) WHERE id = $1 AND attempt = $2 AND status = 'running'`,
          [lease.id, lease.attempt, this.seconds],
        );
        if (!renewed) lose.abort();
        else if (renewed.cancelRequested) cancel.abort();
      } catch (error) {
        // The database may be back before anyone else claims the row; the next renewal will tell.
        metOutage ||= isDatabaseOutage(error);
      }
    }
  }

  /** It waits out an outage, since an attempt that is not handed back counts as a lost worker. */
  private async handBack({ id, attempt }: Lease, isExcused: boolean, shutdown: AbortSignal): Promise<void> {
    for (;;) {
      try {
        await this.update(
          `SET status = CASE WHEN attempt = $2 THEN 'queued' ELSE status END, excused_attempts = excused_attempts + $3
           WHERE id = $1 AND status IN ('queued', 'running')`,
          [id, attempt, Number(isExcused)],
        );
        return;
      } catch (error) {
        if (shutdown.aborted || !isDatabaseOutage(error)) throw error;
        await pause(RENEW_EVERY_MS, shutdown);
      }
    }
  }

  private async update(clauses: string, parameters: unknown[]): Promise<Claim | undefined> {
    const [rows] = await this.database.query<[Claim[], number]>(
      `UPDATE ${this.table} ${clauses}
       RETURNING attempt, excused_attempts AS "excusedAttempts", cancel_requested AS "cancelRequested"`,
      parameters,
    );
    return rows[0];
  }
}
