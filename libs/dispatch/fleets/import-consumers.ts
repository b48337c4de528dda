import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, type EntityManager } from 'typeorm';
import type { ConsumerImport } from '#documents/imports.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { TaskResult, Upload } from '#table-threads/tasks.js';
import { readLayouts } from '../layouts/layout.entity.js';
import { FleetLog } from '../log/fleet-log.js';
import { changeFleet } from './change-fleet.js';
import { FleetVersions, type FleetVersion } from './fleet-versions.js';
import { changesBetween } from './list-changes.js';
import { readFormerIds, withFormerIds } from './renames.js';

/** Makes a table the fleet's whole list of consumers, and adds the depots that it names. */
export class ImportConsumers extends Command<ConsumerImport> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly upload: Upload,
  ) {
    super();
  }
}

@CommandHandler(ImportConsumers)
export class ImportConsumersHandler implements ICommandHandler<ImportConsumers> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly tables: TableThreads,
    private readonly database: DataSource,
    private readonly transactions: Transactions,
  ) {}

  execute(command: ImportConsumers): Promise<ConsumerImport> {
    return this.transactions.unlessAnswered(command.caller, () => this.readAndStore(command));
  }

  private async readAndStore({ caller, fleetId, upload }: ImportConsumers): Promise<ConsumerImport> {
    const read = async (
      manager: EntityManager,
      { fleet }: FleetVersion,
    ): Promise<TaskResult<'readConsumers'>> => {
      const consumers = withFormerIds(fleet.consumers, await readFormerIds(manager, fleetId));
      const layouts = await readLayouts(manager, fleetId);
      return this.tables.run('readConsumers', {
        ...upload,
        fleet: { consumers, depots: fleet.depots, kinds: fleet.kinds, layouts },
      });
    };
    const seen = await this.fleets.current(this.database.manager, fleetId);
    const table = await read(this.database.manager, seen);
    return this.log.write(fleetId, caller, async (turn) => {
      const before = await this.fleets.current(turn.manager, fleetId);
      // The consumers keep fields of the fleet that the table was read against, so that must be the present one.
      const { consumers, reading } =
        before.version === seen.version ? table : await read(turn.manager, before);
      const after = await changeFleet(turn, before, { type: 'ReplaceConsumers', consumers });
      const dryRun = caller.dryRun ?? false;
      const { version } = dryRun ? before : after;
      return {
        dryRun,
        reading,
        version,
        consumers: consumers.length,
        ...changesBetween(before.fleet.consumers, after.fleet.consumers),
        addedDepots: after.fleet.depots.slice(before.fleet.depots.length).map(({ id }) => id),
      };
    });
  }
}
