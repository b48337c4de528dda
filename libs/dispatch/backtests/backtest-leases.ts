import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { BacktestDayResult } from '#planning/backtest/backtest-day.js';
import { Leases, type Lease } from '#platform/leases.js';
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
