import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Iteration } from '#documents/iteration.js';
import { IS_FREE, Leases, type Candidate, type Lease } from '#platform/leases.js';
import { SETTINGS, type Settings } from '#platform/settings.js';

export const MORNING_RANK = 0;

/** Hands runs to workers, and stores what only the lease's holder may write. */
@Injectable()
export class RunLeases extends Leases {
  constructor(database: DataSource, @Inject(SETTINGS) settings: Settings) {
    super(database, 'runs', settings.HOLDBACK_LEASE_SECONDS);
  }

  /** The morning job's runs go first, then a plan to be fixed unless its fleet has several waiting, then the rest. */
  protected candidates(): Promise<Candidate[]> {
    return this.database.query(
      `SELECT id, fleet, rank, running FROM (
         SELECT DISTINCT ON (fleet) id, fleet, number, is_free,
           CASE WHEN key_id IS NULL THEN ${MORNING_RANK}
                WHEN fix AND count(*) FILTER (WHERE fix) OVER same_fleet = 1 THEN 1 ELSE 2 END AS rank,
           count(*) FILTER (WHERE NOT is_free) OVER same_fleet AS running
         FROM runs, LATERAL (SELECT ${IS_FREE} AS is_free) lease WHERE status IN ('queued', 'running')
         WINDOW same_fleet AS (PARTITION BY fleet)
         ORDER BY fleet, is_free DESC, key_id IS NULL DESC, fix DESC, number) firsts
       WHERE is_free ORDER BY number`,
    );
  }

  /** A run that is taken over starts again, so its iterations are always those of one attempt. */
  async forgetIterations(lease: Lease): Promise<void> {
    await this.database.transaction(async (manager) => {
      if (!(await this.hold(manager, lease))) return;
      await manager.query('DELETE FROM run_iterations WHERE run = $1', [lease.id]);
      await manager.query('UPDATE runs SET iterations = 0 WHERE id = $1', [lease.id]);
    });
  }

  async storeIteration({ id, attempt }: Lease, iteration: Iteration): Promise<void> {
    await this.database.query(
      `WITH held AS (UPDATE runs SET iterations = $3 WHERE id = $1 AND attempt = $2 AND status = 'running' RETURNING id)
       INSERT INTO run_iterations (run, number, iteration) SELECT id, $3, $4 FROM held`,
      [id, attempt, iteration.number, JSON.stringify(iteration)],
    );
  }
}
