import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { VehicleImport } from '#documents/imports.js';
import { sizeOf } from '#documents/vehicles.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { defined } from '#rules/figures.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/upload.js';
import { changeFleet } from '../fleets/change-fleet.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { changesBetween } from '../fleets/list-changes.js';
import { readLayouts } from '../layouts/layout.entity.js';
import { FleetLog } from '../log/fleet-log.js';
import { rereadingIfStale, StaleReading } from '../sheets/rereading.js';

/** Makes a table the fleet's whole list of vehicles, and adds the kinds and depots that it names. */
export class ImportVehicles extends Command<VehicleImport> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly upload: Upload,
  ) {
    super();
  }
}

@CommandHandler(ImportVehicles)
export class ImportVehiclesHandler implements ICommandHandler<ImportVehicles> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly tables: TableThreads,
    private readonly database: DataSource,
    private readonly transactions: Transactions,
  ) {}

  execute(command: ImportVehicles): Promise<VehicleImport> {
    return this.transactions.unlessAnswered(command.caller, () =>
      rereadingIfStale(() => this.readAndStore(command)),
    );
  }

  private async readAndStore({ caller, fleetId, upload }: ImportVehicles): Promise<VehicleImport> {
    const { manager } = this.database;
    const seen = await this.fleets.current(manager, fleetId);
    const { vehicles: listed, depots, kinds } = seen.fleet;
    const context = { vehicles: listed, depots, kinds, layouts: await readLayouts(manager, fleetId) };
    const { vehicles, reading } = await this.tables.run('readVehicles', { ...upload, fleet: context });

    return this.log.write(fleetId, caller, async (turn) => {
      const before = await this.fleets.current(turn.manager, fleetId);
      if (before.version !== seen.version) throw new StaleReading();
      const addedDepots = newIds(
        vehicles.map(({ depot }) => depot),
        depots,
      );
      const addedKinds = newIds(
        vehicles.map(({ kind }) => kind),
        kinds,
      );
      const fleet = defined({
        ...before.fleet,
        ...(vehicles.length > 0 && { vehicles, size: sizeOf(vehicles) }),
        depots: [...depots, ...addedDepots.map((id) => ({ id }))],
        kinds: addedKinds.length > 0 ? [...(kinds ?? []), ...addedKinds.map((id) => ({ id }))] : kinds,
      });
      const after = await changeFleet(turn, before, { type: 'DefineFleet', fleet });
      const dryRun = caller.dryRun ?? false;
      const { version } = dryRun ? before : after;
      return {
        dryRun,
        reading,
        version,
        size: fleet.size,
        ...changesBetween(listed ?? [], vehicles),
        addedDepots,
        addedKinds,
      };
    });
  }
}

function newIds(named: (string | undefined)[], known: { id: string }[] = []): string[] {
  const ids = new Set(known.map(({ id }) => id));
  return [...new Set(named)].filter((id): id is string => id !== undefined && !ids.has(id));
}
