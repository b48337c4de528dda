import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { HistorySpan } from '#documents/imports.js';
import { Clock } from '#platform/clock.js';
import { readHistorySpan } from './history-store.js';

export class GetHistorySpan extends Query<HistorySpan> {
  constructor(readonly fleetId: string) {
    super();
  }
}

@QueryHandler(GetHistorySpan)
export class GetHistorySpanHandler implements IQueryHandler<GetHistorySpan> {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  execute({ fleetId }: GetHistorySpan): Promise<HistorySpan> {
    return readHistorySpan(this.database.manager, fleetId, this.clock.now());
  }
}
