import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import { unseal } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { documentOf, newDay } from '#rules/day/day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import type { DayFact } from '../log/events.js';
import { requireHead } from '../log/fleet-log.js';
import type { DayAddress } from './change-day.js';
import { DayReader } from './day-reader.js';

export class GetDay extends Query<Day> {
  constructor(
    readonly address: DayAddress,
    readonly asOf?: string,
  ) {
    super();
  }
}

@QueryHandler(GetDay)
export class GetDayHandler implements IQueryHandler<GetDay> {
  constructor(
    private readonly database: DataSource,
    private readonly reader: DayReader,
  ) {}

  async execute({ address, asOf }: GetDay): Promise<Day> {
    const { manager } = this.database;
    const day = asOf ? await this.replay(address, asOf) : documentOf(await this.reader.read(address));
    if (day.version === 0) await requireHead(manager, address.fleetId);
    return day;
  }

  private async replay({ fleetId, date }: DayAddress, until: string): Promise<Day> {
    let day = newDay(fleetId, date);
    for await (const batch of readEventBatches(this.database.manager, { stream: fleetId, date, until })) {
      day = batch.map(unseal<DayFact>).reduce(evolveDay, day);
    }
    return documentOf(day);
  }
}
