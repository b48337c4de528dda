import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Day } from '#documents/day.js';
import type { Caller } from '#platform/caller.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog } from '../log/fleet-log.js';
import { loadDayFor, recordDay } from './day-store.js';
import { decideDay, type DayChange } from './decide-day.js';

export interface DayAddress {
  fleetId: string;
  date: string;
}

export class ChangeDay extends Command<Day> {
  constructor(
    readonly caller: Caller,
    readonly address: DayAddress,
    readonly change: DayChange,
  ) {
    super();
  }
}

@CommandHandler(ChangeDay)
export class ChangeDayHandler implements ICommandHandler<ChangeDay> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
  ) {}

  execute({ caller, address: { fleetId, date }, change }: ChangeDay): Promise<Day> {
    return this.log.write(fleetId, caller, async (turn) => {
      const day = await loadDayFor(turn, date);
      const fleet = await this.fleets.ofDay(turn.manager, day);
      return recordDay(turn, day, decideDay(change, day, fleet));
    });
  }
}
