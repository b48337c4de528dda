import {
  Command,
  CommandHandler,
  Query,
  QueryHandler,
  type ICommandHandler,
  type IQueryHandler,
} from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import { Clock } from '#platform/clock.js';
import { DayDesk } from './day-desk.js';
import { readDueDays } from './day-dates.js';

/** The fleets in which a call has waited too long, or a day has passed with demand to carry on. */
export class ListFleetsBehindTime extends Query<string[]> {}

@QueryHandler(ListFleetsBehindTime)
export class ListFleetsBehindTimeHandler implements IQueryHandler<ListFleetsBehindTime> {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async execute(): Promise<string[]> {
    const due = await readDueDays(this.database.manager, this.clock.now());
    return [...new Set(due.map(({ fleet }) => fleet))];
  }
}

/** It decides under the fleet's lock, so any node may ask at any time. */
export class KeepTime extends Command<void> {
  constructor(readonly fleetId: string) {
    super();
  }
}

@CommandHandler(KeepTime)
export class KeepTimeHandler implements ICommandHandler<KeepTime> {
  constructor(private readonly desk: DayDesk) {}

  execute({ fleetId }: KeepTime): Promise<void> {
    return this.desk.catchUp(fleetId);
  }
}
