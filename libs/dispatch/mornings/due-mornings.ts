import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource, IsNull, Not } from 'typeorm';
import { Clock } from '#platform/clock.js';
import { fieldsOf, FleetEntity } from '../fleets/fleet.entity.js';
import { dueDate } from './schedule.js';

/** The ids of the fleets whose time has passed today, and whose day has no plan. */
export class ListDueMornings extends Query<string[]> {
  /** Leaves out those that fell due only within the last so many seconds. */
  constructor(readonly graceSeconds: number = 0) {
    super();
  }
}

@QueryHandler(ListDueMornings)
export class ListDueMorningsHandler implements IQueryHandler<ListDueMornings> {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async execute({ graceSeconds }: ListDueMornings): Promise<string[]> {
    const moment = new Date(this.clock.now().getTime() - 1000 * graceSeconds);
    const fleets = await this.database.manager.findBy(FleetEntity, { morning: Not(IsNull()) });
    const unplanned = await this.database.query<{ fleet: string }[]>(
      `SELECT fleet FROM unnest($1::text[], $2::date[]) AS due (fleet, date) LEFT JOIN days USING (fleet, date)
       WHERE date IS NOT NULL AND coalesce(status, 'unplanned') = 'unplanned'`,
      [fleets.map(({ id }) => id), fleets.map((row) => dueDate(fieldsOf(row), moment) ?? null)],
    );
    return unplanned.map(({ fleet }) => fleet);
  }
}
