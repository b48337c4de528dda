import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Report, ReportPeriod } from '#documents/report.js';
import { Clock } from '#platform/clock.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { readDay } from '../days/day-store.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { idAfter, readRenames } from '../fleets/renames.js';
import { ReportTally } from './report-tally.js';

/** How the days of a period really went. */
export class GetReport extends Query<Report> {
  constructor(
    readonly fleetId: string,
    readonly period: ReportPeriod,
  ) {
    super();
  }
}

@QueryHandler(GetReport)
export class GetReportHandler implements IQueryHandler<GetReport> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  async execute({ fleetId, period: { from, to } }: GetReport): Promise<Report> {
    const { manager } = this.database;
    const { fleet } = await this.fleets.current(manager, fleetId);
    const renames = await readRenames(manager, fleetId);
    const finished = await manager.query<{ date: string }[]>(
      `SELECT date FROM days WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND (status = 'closed' OR date < $4)
       ORDER BY date`,
      [fleetId, from, to, fleetDate(fleet, this.clock.now())],
    );

    const tally = new ReportTally();
    for (const { date } of finished) {
      const { day } = await readDay(manager, fleetId, date);
      const { plan, planOrigin, requests } = day;
      if (!plan || !planOrigin || !requests) continue;
      const ledgers = plannedLedgersOf(day, await this.fleets.ofDay(manager, day));
      tally.add(date, plan.likely, ledgers, (id) => idAfter(renames, id, planOrigin.fleetVersion));
    }
    return tally.report();
  }
}
