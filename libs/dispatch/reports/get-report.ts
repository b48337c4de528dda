import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Report, ReportPeriod } from '#documents/report.js';
import { sumOf } from '#documents/values.js';
import { Clock } from '#platform/clock.js';
import { defined } from '#rules/figures.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { DayReader } from '../days/day-reader.js';
import { readDay } from '../days/day-store.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { idAfter, readRenames } from '../fleets/renames.js';
import { ReportTally } from './report-tally.js';
import { readWaited, TripTally } from './trip-tally.js';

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
    private readonly reader: DayReader,
    private readonly clock: Clock,
  ) {}

  async execute({ fleetId, period: { from, to } }: GetReport): Promise<Report> {
    const { manager } = this.database;
    const { fleet } = await this.fleets.current(manager, fleetId);
    await this.reader.catchUp(fleetId);
    const renames = await readRenames(manager, fleetId);
    const finished = await manager.query<{ date: string }[]>(
      `SELECT date FROM days WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND (status = 'closed' OR date < $4)
       ORDER BY date`,
      [fleetId, from, to, fleetDate(fleet, this.clock.now())],
    );

    const [tally, tripTally] = [new ReportTally(), new TripTally()];
    for (const { date } of finished) {
      const { day } = await readDay(manager, fleetId, date);
      // A day that was never planned counts if anything was booked for it.
      if (!day.requests || (!day.plan && sumOf(day.requests.toFigures()) === 0)) continue;
      const ledgers = ledgersOf(day, await this.fleets.ofDay(manager, day));
      const presentId = (id: string): string =>
        idAfter(renames, id, day.planOrigin?.fleetVersion ?? Infinity);
      tally.add(day, ledgers, presentId);
      if (day.returns) tripTally.add(day, ledgers, await readWaited(manager, day), presentId);
    }
    return defined({ ...tally.report(), trips: tripTally.totals() });
  }
}
