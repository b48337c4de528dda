import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Iteration } from '#documents/iteration.js';
import type { Page, PositionPage } from '#documents/page.js';
import type { Run } from '#documents/run.js';
import { findNumbered, mapPage, readPage } from '#platform/page.js';
import type { DayAddress } from '../days/change-day.js';
import { requireHead } from '../log/fleet-log.js';
import { requireRun, RunEntity, toRun } from './run.entity.js';

export class GetRun extends Query<Run> {
  constructor(readonly id: string) {
    super();
  }
}

@QueryHandler(GetRun)
export class GetRunHandler implements IQueryHandler<GetRun> {
  constructor(private readonly database: DataSource) {}

  async execute({ id }: GetRun): Promise<Run> {
    return toRun(await requireRun(this.database.manager, id));
  }
}

export class ListRuns extends Query<Page<Run>> {
  constructor(
    readonly address: DayAddress,
    readonly page: PositionPage,
  ) {
    super();
  }
}

@QueryHandler(ListRuns)
export class ListRunsHandler implements IQueryHandler<ListRuns> {
  constructor(private readonly database: DataSource) {}

  async execute({ address: { fleetId, date }, page }: ListRuns): Promise<Page<Run>> {
    const { manager } = this.database;
    await requireHead(manager, fleetId);
    return mapPage(await findNumbered(manager, RunEntity, { fleet: fleetId, date }, page), toRun);
  }
}

export class ListIterations extends Query<Page<Iteration>> {
  constructor(
    readonly runId: string,
    readonly page: PositionPage,
  ) {
    super();
  }
}

@QueryHandler(ListIterations)
export class ListIterationsHandler implements IQueryHandler<ListIterations> {
  constructor(private readonly database: DataSource) {}

  async execute({ runId, page: { after, limit, order } }: ListIterations): Promise<Page<Iteration>> {
    const page = await readPage<{ iteration: Iteration }>(this.database.manager, {
      table: 'run_iterations',
      cursor: 'number',
      columns: ['iteration'],
      bulkyColumn: 'iteration',
      conditions: { 'run = ?': runId },
      descending: order === 'desc',
      after,
      limit,
    });
    return mapPage(page, ({ iteration }) => iteration);
  }
}
