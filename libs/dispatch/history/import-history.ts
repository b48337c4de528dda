import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, type EntityManager } from 'typeorm';
import type { Consumer } from '#documents/fleet.js';
import type { HistoryImport } from '#documents/imports.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import { entryOf, type Figures } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { changeFleet } from '../fleets/change-fleet.js';
import { FleetVersions, type FleetVersion } from '../fleets/fleet-versions.js';
import { readFormerIds, withFormerIds } from '../fleets/renames.js';
import type { HistoryImported } from '../log/events.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { knownConsumers, readKnownFleet, requireSameConsumers } from '../sheets/demand-tables.js';
import { rereadingIfStale } from '../sheets/rereading.js';
import { projectHistory } from './project-history.js';

type Changes = Pick<HistoryImport, 'added' | 'changed' | 'unchanged' | 'recordedDays'>;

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
    const { days, newConsumers, reading } = await this.tables.run('readHistory', input);

    return this.log.write(fleetId, caller, async (turn) => {
      const before = await this.fleets.current(turn.manager, fleetId);
      requireSameConsumers(consumers, before.fleet);
      const additions = await addConsumers(turn, before, newConsumers);
      const changes = await changesBy(turn.manager, fleetId, days);
      if (changes.added + changes.changed > 0 && !caller.dryRun) {
        const [event] = await turn.append<HistoryImported>([
          { type: 'HistoryImported', date: null, data: { days } },
        ]);
        await projectHistory(turn.manager, event);
      }
      const span = { days: days.length, from: days.at(0)?.date ?? null, to: days.at(-1)?.date ?? null };
      return { dryRun: caller.dryRun ?? false, reading, ...span, ...changes, ...additions };
    });
  }
}

async function addConsumers(
  turn: FleetTurn,
  before: FleetVersion,
  addedConsumers: Consumer[],
): Promise<Pick<HistoryImport, 'addedConsumers' | 'addedDepots'>> {
  if (addedConsumers.length === 0) return { addedConsumers, addedDepots: [] };
  const consumers = [...before.fleet.consumers, ...addedConsumers];
  const { fleet } = await changeFleet(turn, before, { type: 'ReplaceConsumers', consumers });
  return { addedConsumers, addedDepots: fleet.depots.slice(before.fleet.depots.length).map(({ id }) => id) };
}

async function changesBy(manager: EntityManager, fleetId: string, days: HistoryDay[]): Promise<Changes> {
  const parameters = [fleetId, days.map(({ date }) => date)];
  const stored = await manager.query<{ date: string; demand: Figures; calls: Call[] | null }[]>(
    'SELECT date, demand, calls FROM imported_days WHERE fleet = $1 AND date = ANY ($2) AND NOT left_out',
    parameters,
  );
  const [{ recordedDays }] = await manager.query<Pick<Changes, 'recordedDays'>[]>(
    'SELECT count(*) AS "recordedDays" FROM days WHERE fleet = $1 AND date = ANY ($2) AND demand IS NOT NULL AND NOT left_out',
    parameters,
  );

  const known = new Map(stored.map((day) => [day.date, day]));
  const changes = { added: 0, changed: 0, unchanged: 0, recordedDays };
  for (const { date, requests, calls } of days) {
    const before = known.get(date);
    const [oldTimes, newTimes] = [timesById(before?.calls ?? []), timesById(calls ?? [])];
    for (const [id, figure] of Object.entries(requests)) {
      const earlier = entryOf(before?.demand, id);
      // A file with no times leaves the stored ones alone.
      const isSame = earlier === figure && (!newTimes.has(id) || newTimes.get(id) === oldTimes.get(id));
      changes[earlier === undefined ? 'added' : isSame ? 'unchanged' : 'changed']++;
    }
  }
  return changes;
}

function timesById(calls: Call[]): Map<string, string> {
  const times = new Map<string, string>();
  for (const { at, consumer, demand } of calls)
    times.set(consumer, `${times.get(consumer) ?? ''}${at} ${demand},`);
  return times;
}
