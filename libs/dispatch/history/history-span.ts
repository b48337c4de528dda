import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { HistorySpan } from '#documents/imports.js';
import { requireHead } from '../log/fleet-log.js';
import { readHistorySpan } from './history-store.js';

export class GetHistorySpan extends Query<HistorySpan> {
  constructor(readonly fleetId: string) {
    super();
  }
}

@QueryHandler(GetHistorySpan)
export class GetHistorySpanHandler implements IQueryHandler<GetHistorySpan> {
  constructor(private readonly database: DataSource) {}

  async execute({ fleetId }: GetHistorySpan): Promise<HistorySpan> {
    await requireHead(this.database.manager, fleetId);
    return readHistorySpan(this.database.manager, fleetId);
  }
}
