import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import { entryOf } from '#documents/values.js';
import type { OutgoingTable } from '#tables/write-table.js';
import { situationOf } from '../days/day-guards.js';
import { FleetVersions } from '../fleets/fleet-versions.js';

/** A row for each consumer, by depot. With its `request` column filled in, it can be sent back as requests. */
export class GetDispatchSheet extends Query<OutgoingTable> {
  constructor(readonly day: Day) {
    super();
  }
}

@QueryHandler(GetDispatchSheet)
export class GetDispatchSheetHandler implements IQueryHandler<GetDispatchSheet> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({ day }: GetDispatchSheet): Promise<OutgoingTable> {
    const { fleet, plan, requests } = situationOf(day, await this.fleets.ofDay(this.database.manager, day));
    const place = new Map(fleet.depots.map(({ id }, index) => [id, index]));
    const rows = fleet.consumers
      .toSorted((first, second) => place.get(first.depot)! - place.get(second.depot)!)
      .map(({ id, name = null, depot }) => [
        ...[id, name, depot, plan.reserve[depot]],
        ...[plan.direct, requests, day.allocation?.sent, day.allocation?.unmet].map(
          (by) => entryOf(by, id) ?? null,
        ),
      ]);
    const columns = ['consumer', 'name', 'depot', 'depotReserve', 'direct', 'request', 'sent', 'unmet'];
    return { name: `Dispatch ${day.date}`, columns, rows };
  }
}
