import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { And, DataSource, In, MoreThan } from 'typeorm';
import type { Page } from '#documents/page.js';
import type { FleetSummary } from '#documents/stored-fleet.js';
import { Clock } from '#platform/clock.js';
import { toPage } from '#platform/page.js';
import { nextMorning } from '../mornings/schedule.js';
import { fleetDate } from './fleet-clock.js';
import { fieldsOf, FleetEntity } from './fleet.entity.js';

type Glance = Pick<FleetSummary, 'depotCount' | 'consumerCount' | 'today'>;

export class ListFleets extends Query<Page<FleetSummary>> {
  constructor(
    /** Null for all of them. */
    readonly among: string[] | null,
    readonly page: { after?: string; limit: number; withArchived: boolean },
  ) {
    super();
  }
}

@QueryHandler(ListFleets)
export class ListFleetsHandler implements IQueryHandler<ListFleets> {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async execute({
    among,
    page: { after = '', limit, withArchived },
  }: ListFleets): Promise<Page<FleetSummary>> {
    const now = this.clock.now();
    const rows = await this.database.manager.find(FleetEntity, {
      where: {
        id: among ? And(MoreThan(after), In(among)) : MoreThan(after),
        ...(!withArchived && { archived: false }),
      },
      order: { id: 'ASC' },
      take: limit + 1,
    });
    const glances = await this.database.query<Glance[]>(
      `SELECT (SELECT count(*) FROM depots WHERE fleet = listed.fleet) AS "depotCount",
              (SELECT count(*) FROM consumers WHERE fleet = listed.fleet) AS "consumerCount",
              json_build_object('date', date, 'status', coalesce(status, 'unplanned'),
                'worstCase', state #> '{plan,worstCase}', 'shortfall', shortfall,
                'morningFailure', state -> 'morningFailure') AS today
       FROM unnest($1::text[], $2::date[]) WITH ORDINALITY AS listed (fleet, date, place)
       LEFT JOIN days USING (fleet, date) ORDER BY place`,
      [rows.map(({ id }) => id), rows.map((row) => fleetDate(fieldsOf(row), now))],
    );
    const summaries = rows.map((row, index) => {
      const fields = fieldsOf(row);
      return {
        id: row.id,
        version: row.version,
        nextRun: nextMorning(fields, now),
        ...fields,
        ...glances[index],
      };
    });
    return toPage(summaries, limit, ({ id }) => id);
  }
}
