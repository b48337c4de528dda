import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { HistoryImport } from '#documents/imports.js';
import type { TableReading } from '#documents/table.js';
import { WrittenData } from '#event-log/event.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { addConsumers } from '../fleets/change-fleet.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readFormerIds, withFormerIds } from '../fleets/renames.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { knownConsumers, readKnownFleet, requireSameConsumers } from '../sheets/demand-tables.js';
import { withDoubts } from '../sheets/doubts.js';
import { rereadingIfStale } from '../sheets/rereading.js';
import { compareImport, type Comparison } from './compare-import.js';
import type { Dates } from './imported-days.js';
import { projectImport } from './project-history.js';

export class ImportHistory extends Command<HistoryImport> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly upload: Upload,
  ) {
    super();
  }
}

@CommandHandler(ImportHistory)
export class ImportHistoryHandler implements ICommandHandler<ImportHistory> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly tables: TableThreads,
    private readonly transactions: Transactions,
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  execute(command: ImportHistory): Promise<HistoryImport> {
    return this.transactions.unlessAnswered(command.caller, () =>
      rereadingIfStale(() => this.readAndStore(command)),
    );
  }

  private async readAndStore({ caller, fleetId, upload }: ImportHistory): Promise<HistoryImport> {
    const { manager } = this.database;
    const { fleet } = await this.fleets.current(manager, fleetId);
    const consumers = withFormerIds(knownConsumers(fleet.consumers), await readFormerIds(manager, fleetId));
    const input = {
      ...upload,
      consumers,
      fleet: await readKnownFleet(manager, fleetId, fleet, this.clock.now()),
    };
    const table = await this.tables.run('readHistory', input);

    return this.log.write(fleetId, caller, async (turn) => {
      const before = await this.fleets.current(turn.manager, fleetId);
      requireSameConsumers(consumers, before.fleet);
      const additions = await addConsumers(turn, before, table.newConsumers);
      const comparison = await compareImport(turn.manager, fleetId, before.fleet, table);
      const { days, changes, recordedDays } = comparison;
      const isNews = changes.added + changes.changed + changes.removed > 0;
      return {
        dryRun: caller.dryRun ?? false,
        position: isNews && !caller.dryRun ? await store(turn, comparison) : null,
        reading: withDoubts(withKeptOut(table.reading, comparison), comparison.doubts, upload.options),
        ...{ days: days.length, from: days.at(0)?.date ?? null, to: days.at(-1)?.date ?? null, recordedDays },
        ...changes,
        ...additions,
      };
    });
  }
}

/** The days are already canonical text, which is appended as it is. Gives the event's position. */
async function store(turn: FleetTurn, { days, replace, span }: Comparison): Promise<number> {
  const { from, to } = span as Dates;
  const terms = replace === 'dates' ? { from, replace, to } : { replace };
  const rest = replace === 'figures' ? '}' : `,${JSON.stringify(terms).slice(1)}`;
  const data = `{"days":[${days.map(({ json }) => json).join()}]${rest}`;
  const position = await turn.appendWritten('HistoryImported', new WrittenData(data));
  await projectImport(turn.manager, { fleet: turn.fleetId, position, from, to, days: days.length, replace });
  return position;
}

function withKeptOut(reading: TableReading, { keptOut }: Comparison): TableReading {
  if (keptOut.length === 0) return reading;
  const kept = `${keptOut.length} date(s) that were left out stay out, such as ${keptOut[0]}.`;
  return { ...reading, assumptions: [...reading.assumptions, kept] };
}
