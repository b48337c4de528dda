import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { SizingRequest, SizingResult } from '#documents/sizing.js';
import { Clock } from '#platform/clock.js';
import { loadDay } from '../days/day-store.js';
import { withHistory } from '../history/with-history.js';
import { QuickSolves } from '../runs/quick-solves.js';
import { fleetDate } from './fleet-clock.js';
import { FleetVersions } from './fleet-versions.js';

export class SizeFleet extends Query<SizingResult> {
  constructor(
    readonly fleetId: string,
    /** `date` is the day to size the fleet for: today, if left out. */
    readonly request: SizingRequest & { date?: string },
    readonly abandoned: AbortSignal,
  ) {
    super();
  }
}

@QueryHandler(SizeFleet)
export class SizeFleetHandler implements IQueryHandler<SizeFleet> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly solves: QuickSolves,
    private readonly clock: Clock,
  ) {}

  async execute({
    fleetId,
    request: { date: given, ...request },
    abandoned,
  }: SizeFleet): Promise<SizingResult> {
    const { manager } = this.database;
    const { version: fleetVersion, fleet } = await this.fleets.current(manager, fleetId);
    const date = given ?? fleetDate(fleet, this.clock.now());
    const { forecast } = await loadDay(manager, fleetId, date);
    const { problem } = await withHistory(
      manager,
      { fleetId, fleetVersion },
      { fleet, date, totalDemand: forecast?.totalDemand },
      this.clock.now(),
    );
    return this.solves.run('size', { problem, request }, abandoned);
  }
}
