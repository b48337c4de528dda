import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { BacktestHistory } from '#dispatch/backtests/backtest-history.js';
import { BacktestLeases } from '#dispatch/backtests/backtest-leases.js';
import { FleetVersions } from '#dispatch/fleets/fleet-versions.js';
import { historyDaysFor, withOldHands } from '#dispatch/history/with-history.js';
import type { BacktestDayResult } from '#planning/backtest/backtest-day.js';
import type { Lease } from '#platform/leases.js';
import { SolverThreads } from '#solver-threads/solver-threads.js';
import { outcomeOf } from './attempts.js';

/** Scores one day of a backtest. */
@Injectable()
export class BacktestProcessor {
  constructor(
    readonly leases: BacktestLeases,
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly history: BacktestHistory,
    private readonly threads: SolverThreads,
  ) {}

  async process(lease: Lease): Promise<void> {
    await this.leases.finish(lease, await outcomeOf(lease, () => this.score(lease)));
  }

  private async score(lease: Lease): Promise<BacktestDayResult> {
    const day = await this.leases.dayOf(lease);
    const fleet = await this.fleets.at(this.database.manager, day.fleet, day.fleetVersion);
    const take = historyDaysFor(fleet) + 1;
    const idsOf = { version: day.fleetVersion, fleet };
    const latest = await this.history.upTo(day, idsOf, take);
    const history =
      latest.length < take ? latest : await withOldHands(this.database.manager, day.fleet, idsOf, latest);
    const { date, request: options } = day;
    return this.threads.run('backtestDay', { fleet, history, date, options }, { abandoned: lease.lost });
  }
}
