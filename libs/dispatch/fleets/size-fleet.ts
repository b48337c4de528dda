import { SERVER_LIMITS } from '#documents/limits.js';
import { promisedTotalIn } from '#planning/bookings/promised.js';
import { orderBookOf, readDayFacts } from '../days/day-options.js';
import { readDay } from '../days/day-store.js';
import { readHistory } from '../history/history-store.js';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { SizingRequest, SizingResult } from '#documents/sizing.js';
import { Clock } from '#platform/clock.js';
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
    const [origin, now] = [{ fleetId, fleetVersion }, this.clock.now()];
    if (request.over) {
      const { from, to } = request.over;
      const { problem } = await withHistory(manager, origin, { fleet, date: from }, now);
      const take = Math.floor(SERVER_LIMITS.historyFigures / fleet.consumers.length);
      const { days } = await readHistory(
        manager,
        fleetId,
        { from, to, take, idsOf: { version: fleetVersion, fleet } },
        now,
      );
      const history = [...problem.history!, ...days];
      return this.solves.run('size', { problem: { fleet, history }, request }, abandoned);
    }
    const date = given ?? fleetDate(fleet, now);
    const { day } = await readDay(manager, fleetId, date);
    const book = orderBookOf(day, await readDayFacts(manager, this.fleets, day, fleet));
    const forecast = day.forecast?.totalDemand;
    const totalDemand =
      forecast === undefined ? undefined : Math.max(forecast, promisedTotalIn({ fleet, ...book }));
    const { problem } = await withHistory(manager, origin, { fleet, date, totalDemand, ...book }, now);
    return this.solves.run('size', { problem, request }, abandoned);
  }
}
