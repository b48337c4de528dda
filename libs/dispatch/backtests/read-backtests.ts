import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Backtest } from '#documents/backtest-job.js';
import type { Page, PositionPage } from '#documents/page.js';
import { findNumbered } from '#platform/page.js';
import { requireHead } from '../log/fleet-log.js';
import { BacktestEntity, readBacktest, toBacktest } from './backtest-store.js';

export class GetBacktest extends Query<Backtest> {
  constructor(readonly id: string) {
    super();
  }
}

@QueryHandler(GetBacktest)
export class GetBacktestHandler implements IQueryHandler<GetBacktest> {
  constructor(private readonly database: DataSource) {}

  execute({ id }: GetBacktest): Promise<Backtest> {
    return readBacktest(this.database.manager, id);
  }
}

export class ListBacktests extends Query<Page<Backtest>> {
  constructor(
    readonly fleetId: string,
    readonly page: PositionPage,
  ) {
    super();
  }
}

@QueryHandler(ListBacktests)
export class ListBacktestsHandler implements IQueryHandler<ListBacktests> {
  constructor(private readonly database: DataSource) {}

  async execute({ fleetId, page }: ListBacktests): Promise<Page<Backtest>> {
    const { manager } = this.database;
    await requireHead(manager, fleetId);
    const { items: rows, next } = await findNumbered(manager, BacktestEntity, { fleet: fleetId }, page);
    const items: Backtest[] = [];
    for (const row of rows) items.push(await toBacktest(manager, row));
    return { items, next };
  }
}
