import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { RequestedDay } from '#documents/imports.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog } from '../log/fleet-log.js';
import { knownConsumers, requireSameConsumers } from '../sheets/demand-tables.js';
import type { DayAddress } from './change-day.js';
import { loadDay, loadDayFor, recordDay } from './day-store.js';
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
    private readonly tables: TableThreads,
    private readonly transactions: Transactions,
    private readonly database: DataSource,
  ) {}

  async execute({
    caller,
    address: { fleetId, date },
    upload,
    allocate,
  }: ImportRequests): Promise<RequestedDay> {
    const earlier = await this.transactions.earlierAnswer<RequestedDay>(caller);
    if (earlier) return earlier.answer;
    const { manager } = this.database;
    const consumers = knownConsumers(await this.fleets.ofDay(manager, await loadDay(manager, fleetId, date)));
    const { requests, reading } = await this.tables.run('readRequests', { ...upload, consumers });

    return this.log.write(fleetId, caller, async (turn) => {
      const day = await loadDayFor(turn, date);
      const fleet = await this.fleets.ofDay(turn.manager, day);
      requireSameConsumers(consumers, fleet);
      const facts = decideDay({ type: 'ReceiveRequests', requests, allocate }, day, fleet);
      return { ...(await recordDay(turn, day, facts)), reading };
    });
  }
}
