import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import type { HistoryDay } from '#documents/problem.js';
import { Clock } from '#platform/clock.js';
import type { FleetVersion } from '../fleets/fleet-versions.js';
import { readHistory } from '../history/history-store.js';
import type { DayToScore } from './backtest-leases.js';

const KEPT_MS = 60_000;

/** A worker meets a backtest's days in order, so it keeps the history of the last one and reads only what follows. */
@Injectable()
export class BacktestHistory {
  private readonly lastRead = new LRUCache<string, HistoryDay[]>({
    max: 1,
    ttl: KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  /** The latest `take` days, ending with the day itself. */
  async upTo(
    { backtest, fleet, date }: DayToScore,
    idsOf: FleetVersion,
    take: number,
  ): Promise<HistoryDay[]> {
    const kept = this.lastRead.get(backtest) ?? [];
    const known = kept.every((day) => day.date <= date) ? kept : [];
    const { days } = await readHistory(
      this.database.manager,
      fleet,
      { from: known.at(-1)?.date, to: date, take, idsOf },
      this.clock.now(),
    );
    const history = [...known.slice(0, -1), ...days].slice(-take);
    this.lastRead.set(backtest, history);
    return history;
  }
}
