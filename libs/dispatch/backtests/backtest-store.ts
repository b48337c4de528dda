import { EntitySchema, type EntityManager } from 'typeorm';
import type { Backtest } from '#documents/backtest-job.js';
import type { BacktestRequest } from '#documents/backtest.js';
import type { WorkStatus } from '#documents/run.js';
import type { BacktestDayResult } from '#planning/backtest/backtest-day.js';
import { summariseBacktest } from '#planning/backtest/summarise-backtest.js';

export interface BacktestRow {
  id: string;
  /** Orders backtests by creation, whatever the clocks say. */
  number: number;
  fleet: string;
  fleetVersion: number;
  request: BacktestRequest;
  actor: string;
  createdAt: Date;
}

export const BacktestEntity = new EntitySchema<BacktestRow>({
  name: 'backtests',
  columns: {
    id: { type: 'uuid', primary: true },
    number: { type: 'bigint', insert: false },
    fleet: { type: 'text' },
    fleetVersion: { type: 'integer', name: 'fleet_version' },
    request: { type: 'json' },
    actor: { type: 'text' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
  },
});

interface Progress {
  statuses: WorkStatus[];
  days: number;
  daysDone: number;
  error: string | null;
  results: BacktestDayResult[] | null;
}

export async function readBacktest(manager: EntityManager, id: string): Promise<Backtest> {
  return toBacktest(manager, await manager.findOneByOrFail(BacktestEntity, { id }));
}

/** A backtest's state is read off its days, so no worker has to know that it finished the last. */
export async function toBacktest(manager: EntityManager, row: BacktestRow): Promise<Backtest> {
  const [{ statuses, days, daysDone, error, results }] = await manager.query<Progress[]>(
    `SELECT array_agg(DISTINCT status) AS statuses, count(*) AS days, count(result) AS "daysDone",
            min(date || ': ' || error) AS error,
            CASE WHEN count(result) = count(*) THEN json_agg(result) END AS results
     FROM backtest_days WHERE backtest = $1`,
    [row.id],
  );
  const { id, fleet, request, actor, createdAt } = row;
  const result = results && summariseBacktest(results);
  return {
    id,
    fleet,
    fleetVersion: row.fleetVersion,
    status: statusOf(statuses),
    request,
    days,
    daysDone,
    result,
    error,
    actor,
    createdAt: createdAt.toISOString(),
  };
}

/** Their workers lose their leases, and so drop the work. */
export async function cancelUnfinishedDays(manager: EntityManager, id: string): Promise<void> {
  await manager.query(
    `UPDATE backtest_days SET status = 'cancelled' WHERE id IN (
       SELECT id FROM backtest_days WHERE backtest = $1 AND status IN ('queued', 'running') ORDER BY date FOR UPDATE)`,
    [id],
  );
}

function statusOf(statuses: WorkStatus[]): WorkStatus {
  if (statuses.includes('failed')) return 'failed';
  if (statuses.includes('cancelled')) return 'cancelled';
  return statuses.length === 1 ? statuses[0] : 'running';
}
