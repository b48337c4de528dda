import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day, DayStatus } from '#documents/day.js';
import type { Page } from '#documents/page.js';
import { readPage } from '#platform/page.js';
import { dayOf, documentOf } from '#rules/day/day.js';
import { requireHead } from '../log/fleet-log.js';
import { catchUp } from './day-store.js';

export interface DaySearch {
  from?: string;
  to?: string;
  status?: DayStatus;
  after?: string;
  limit: number;
  order: 'asc' | 'desc';
}

export class ListDays extends Query<Page<Day>> {
  constructor(
    readonly fleetId: string,
    readonly search: DaySearch,
  ) {
    super();
  }
}

@QueryHandler(ListDays)
export class ListDaysHandler implements IQueryHandler<ListDays> {
  constructor(private readonly database: DataSource) {}

  async execute({
    fleetId,
    search: { from, to, status, after, limit, order },
  }: ListDays): Promise<Page<Day>> {
    const { manager } = this.database;
    await requireHead(manager, fleetId);
    const page = await readPage<{ state: Day; version: number }>(manager, {
      table: 'days',
      cursor: 'date',
      columns: ['state', 'version'],
      bulkyColumn: 'state',
      conditions: { 'fleet = ?': fleetId, 'date >= ?': from, 'date <= ?': to, 'status = ?': status },
      descending: order === 'desc',
      after,
      limit,
    });
    const items: Day[] = [];
    for (const { state, version } of page.items)
      items.push(documentOf(await catchUp(manager, dayOf(state), version)));
    return { items, next: page.next };
  }
}
