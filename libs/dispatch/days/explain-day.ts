import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Explanation } from '#documents/explanation.js';
import { explainAllocation } from '#planning/explanation/explain-allocation.js';
import { pacer } from '#platform/slices.js';
import { dayOf, isHolding } from '#rules/day/day.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { LookAheads } from './look-aheads.js';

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
    private readonly lookAheads: LookAheads,
  ) {}

  async execute(query: ExplainDay): Promise<Explanation> {
    const { manager } = this.database;
    const day = dayOf(query.day);
    const fleet = await this.fleets.ofDay(manager, day);
    const heldFor = isHolding(day)
      ? await this.lookAheads.heldFor(manager, day, fleet, plannedLedgersOf(day, fleet))
      : undefined;
    const pace = pacer();
    const explanation = explainAllocation(day, fleet, heldFor);
    await pace();
    return explanation;
  }
}
