import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { BacktestDayResult } from '#planning/backtest/backtest-day.js';
import { IS_FREE, Leases, type Candidate, type Lease } from '#platform/leases.js';
import { SETTINGS, type Settings } from '#platform/settings.js';
import { cancelUnfinishedDays, type BacktestRow } from './backtest-store.js';

export type DayToScore = Pick<BacktestRow, 'fleet' | 'fleetVersion' | 'request'> & {
  backtest: string;
  date: string;
};

/** Hands a backtest's days to workers, and stores what they find. */
@Injectable()
export class BacktestLeases extends Leases {
  constructor(database: DataSource, @Inject(SETTINGS) settings: Settings) {
    super(database, 'backtest_days', settings.HOLDBACK_LEASE_SECONDS);
  }

  protected candidates(): Promise<Candidate[]> {
    return this.database.query(
      `SELECT id, fleet, 0 AS rank, running FROM (
         SELECT DISTINCT ON (fleet) days.id, fleet, number, is_free,
           count(*) FILTER (WHERE NOT is_free) OVER (PARTITION BY fleet) AS running
         FROM backtest_days days JOIN backtests ON backtests.id = backtest, LATERAL (SELECT ${IS_FREE} AS is_free) lease
         WHERE status IN ('queued', 'running') ORDER BY fleet, is_free DESC, number, date) firsts
       WHERE is_free ORDER BY number`,
    );
  }

  async dayOf({ id }: Lease): Promise<DayToScore> {
    const [day] = await this.database.query<DayToScore[]>(
      `SELECT backtest, fleet, fleet_version AS "fleetVersion", request, date
       FROM backtest_days JOIN backtests ON backtests.id = backtest WHERE backtest_days.id = $1`,
      [id],
    );
    return day;
  }

  /** One failed day fails the backtest, so its other days are called off. */
  async finish({ id, attempt }: Lease, outcome: BacktestDayResult | { error: string }): Promise<void> {
    const ending =
      'error' in outcome ? ['failed', null, outcome.error] : ['succeeded', JSON.stringify(outcome), null];
    const [[day]] = await this.database.query<[({ backtest: string } | undefined)[], number]>(
      `UPDATE backtest_days SET status = $3, result = $4, error = $5
       WHERE id = $1 AND attempt = $2 AND status = 'running' RETURNING backtest`,
      [id, attempt, ...ending],
    );
    if (day && 'error' in outcome) await cancelUnfinishedDays(this.database.manager, day.backtest);
  }
}
