import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { BacktestLeases } from '../../libs/dispatch/backtests/backtest-leases.js';
import { FleetVersions } from '../../libs/dispatch/fleets/fleet-versions.js';
import { readHistory } from '../../libs/dispatch/history/history-store.js';
import { historyDaysFor } from '../../libs/dispatch/history/with-history.js';
import type { BacktestDayResult } from '../../libs/planning/backtest/backtest-day.js';
import type { Lease } from '../../libs/platform/leases.js';
import { SolverThreads } from '../../libs/solver-threads/solver-threads.js';
import { outcomeOf } from './attempts.js';

/** Scores one day of a backtest. */
@Injectable()
export class BacktestProcessor {
  constructor(
    readonly leases: BacktestLeases,
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly threads: SolverThreads,
  ) {}

  async process(lease: Lease): Promise<void> {
    await this.leases.finish(lease, await outcomeOf(lease, () => this.score(lease)));
  }

  private async score(lease: Lease): Promise<BacktestDayResult> {
    const { manager } = this.database;
    const { fleet: fleetId, fleetVersion, request: options, date } = await this.leases.dayOf(lease);
    const fleet = await this.fleets.at(manager, fleetId, fleetVersion);
    const { days: history } = await readHistory(manager, fleetId, {
      to: date,
      take: historyDaysFor(fleet) + 1,
    });
    return this.threads.run('backtestDay', { fleet, history, date, options }, { abandoned: lease.lost });
  }
}
