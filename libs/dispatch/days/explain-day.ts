import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Explanation } from '#documents/explanation.js';
import { explainAllocation } from '#planning/explain-allocation.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { situationOf } from './day-guards.js';

export class ExplainDay extends Query<Explanation> {
  constructor(readonly day: Day) {
    super();
  }
}

@QueryHandler(ExplainDay)
export class ExplainDayHandler implements IQueryHandler<ExplainDay> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({ day }: ExplainDay): Promise<Explanation> {
    return explainAllocation(situationOf(day, await this.fleets.ofDay(this.database.manager, day)));
  }
}
