import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { RequestedDay } from '../../documents/imports.js';
import type { Caller } from '../../platform/caller.js';
import { readRequestTable } from '../../tables/request-table.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog } from '../log/fleet-log.js';
import type { Upload } from '../sheets/upload.js';
import type { DayAddress } from './change-day.js';
import { loadDayFor, recordDay } from './day-store.js';
import { decideDay } from './decide-day.js';

export class ImportRequests extends Command<RequestedDay> {
  constructor(
    readonly caller: Caller,
    readonly address: DayAddress,
    readonly upload: Upload,
    readonly allocate: boolean,
  ) {
    super();
  }
}

@CommandHandler(ImportRequests)
export class ImportRequestsHandler implements ICommandHandler<ImportRequests> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
  ) {}

  execute({ caller, address: { fleetId, date }, upload, allocate }: ImportRequests): Promise<RequestedDay> {
    return this.log.write(fleetId, caller, async (turn) => {
      const day = await loadDayFor(turn, date);
      const fleet = await this.fleets.ofDay(turn.manager, day);
      const { requests, reading } = await readRequestTable(upload.bytes, fleet.consumers, upload.options);
      const facts = decideDay({ type: 'ReceiveRequests', requests, allocate }, day, fleet);
      return { ...(await recordDay(turn, day, facts)), reading };
    });
  }
}
