import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import { Clock } from '#platform/clock.js';
import { instantOn } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import type { DayAddress } from './change-day.js';

/** The days on which look-ahead still holds vehicles, although `releaseAt` has come. */
export class ListDueReleases extends Query<DayAddress[]> {}

@QueryHandler(ListDueReleases)
export class ListDueReleasesHandler implements IQueryHandler<ListDueReleases> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  async execute(): Promise<DayAddress[]> {
    const { manager } = this.database;
    const holding = await manager.query<(DayAddress & { fleetVersion: number })[]>(
      `SELECT fleet AS "fleetId", date, fleet_version AS "fleetVersion"
       FROM days JOIN fleets ON fleets.id = fleet WHERE holding AND NOT archived`,
    );
    const due: DayAddress[] = [];
    for (const { fleetId, date, fleetVersion } of holding) {
      const fleet = await this.fleets.at(manager, fleetId, fleetVersion);
      if (fleet.releaseAt && instantOn(fleet, date, fleet.releaseAt) <= this.clock.now())
        due.push({ fleetId, date });
    }
    return due;
  }
}
