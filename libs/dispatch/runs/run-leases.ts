import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Iteration } from '#documents/iteration.js';
import { Leases, type Lease } from '#platform/leases.js';
import { SETTINGS, type Settings } from '#platform/settings.js';

/** Hands runs to workers, and stores what only the lease's holder may write. */
@Injectable()
export class RunLeases extends Leases {
  constructor(database: DataSource, @Inject(SETTINGS) settings: Settings) {
    super(database, 'runs', settings.HOLDBACK_LEASE_SECONDS);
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
