import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';

export interface Backlog {
  queuedRuns: number;
  runningRuns: number;
  queuedBacktestDays: number;
  failedMornings: number;
}

/** Counted in PostgreSQL, so that every node gives the same figures, and a restart loses none. */
export class GetBacklog extends Query<Backlog> {}

@QueryHandler(GetBacklog)
export class GetBacklogHandler implements IQueryHandler<GetBacklog> {
  constructor(private readonly database: DataSource) {}

  async execute(): Promise<Backlog> {
    const [backlog] = await this.database.query<Backlog[]>(
      `SELECT (SELECT count(*) FROM runs WHERE status = 'queued') AS "queuedRuns",
              (SELECT count(*) FROM runs WHERE status = 'running') AS "runningRuns",
              (SELECT count(*) FROM backtest_days WHERE status = 'queued') AS "queuedBacktestDays",
              (SELECT count(*) FROM events WHERE type = 'MorningFailed') AS "failedMornings"`,
    );
    return backlog;
  }
}
