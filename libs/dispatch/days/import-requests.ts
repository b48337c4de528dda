import { isDeepStrictEqual } from 'node:util';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, type EntityManager } from 'typeorm';
import type { TableReading } from '#documents/table.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import type { Day } from '#rules/day/day.js';
import { plannedRosterOf } from '#rules/day/roster.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import type { KnownConsumer } from '#tables/known-fleet.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readFormerIds, withFormerIds } from '../fleets/renames.js';
import { knownConsumers, readKnownFleet } from '../sheets/demand-tables.js';
import { rereadingIfStale, StaleReading } from '../sheets/rereading.js';
import { answerTo, type DayAnswer, type DayCall } from './change-day.js';
import { DayDesk } from './day-desk.js';
import { dayIdFinder } from './day-ids.js';
import { readDay } from './day-store.js';

type Answer = DayAnswer & { reading: TableReading };

export class ImportRequests extends Command<Answer> {
  constructor(
    readonly call: DayCall,
    readonly upload: Upload,
    readonly allocate: boolean,
  ) {
    super();
  }
}

@CommandHandler(ImportRequests)
export class ImportRequestsHandler implements ICommandHandler<ImportRequests> {
  constructor(
    private readonly desk: DayDesk,
    private readonly fleets: FleetVersions,
    private readonly tables: TableThreads,
    private readonly transactions: Transactions,
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  execute(command: ImportRequests): Promise<Answer> {
    return this.transactions.unlessAnswered(command.call.caller, () =>
      rereadingIfStale(() => this.readAndStore(command)),
    );
  }

  private async readAndStore({ call, upload, allocate }: ImportRequests): Promise<Answer> {
    const { caller, address } = call;
    const { manager: reader } = this.database;
    const { day } = await readDay(reader, address.fleetId, address.date);
    const consumers = await this.whoMayCall(reader, day);
    const { fleet: present } = await this.fleets.current(reader, address.fleetId);
    const fleet = await readKnownFleet(reader, address.fleetId, present, this.clock.now(), address.date);
    const { requests, reading } = await this.tables.run('readRequests', { ...upload, consumers, fleet });

    const change = { type: 'ReceiveRequests', requests, allocate } as const;
    return this.desk.change(caller, address, change, async (changed, manager) => {
      if (!isDeepStrictEqual(consumers, await this.whoMayCall(manager, changed.before)))
        throw new StaleReading();
      return { ...answerTo(call, changed), reading };
    });
  }

  /** The day's consumers, and those that the fleet has gained since, each with the other ids that it goes by. */
  private async whoMayCall(manager: EntityManager, day: Day): Promise<KnownConsumer[]> {
    const { fleet: now } = await this.fleets.current(manager, day.fleet);
    if (!day.plan) return knownConsumers(now.consumers);
    const roster = plannedRosterOf(day, await this.fleets.ofDay(manager, day));
    const formerIds = await readFormerIds(manager, day.fleet);
    const dayIdOf = dayIdFinder(roster, now, formerIds);

    const late = now.consumers.filter(({ id }) => !roster.consumers.index.has(dayIdOf(id)));
    const otherIds = [...formerIds].flat().filter((id) => dayIdOf(id) !== id);
    const known = knownConsumers([...roster.fleet.consumers, ...late]);
    return withFormerIds(known, new Map(otherIds.map((id) => [id, dayIdOf(id)])));
  }
}
