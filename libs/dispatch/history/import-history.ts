import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, type EntityManager } from 'typeorm';
import type { HistoryImport } from '#documents/imports.js';
import type { HistoryDay } from '#documents/problem.js';
import { entryOf, type Figures } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import type { HistoryImported } from '../log/events.js';
import { FleetLog } from '../log/fleet-log.js';
import { knownConsumers, requireSameConsumers } from '../sheets/demand-tables.js';
import { projectHistory } from './history-store.js';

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
  ) {}

  async execute({ caller, fleetId, upload }: ImportHistory): Promise<HistoryImport> {
    const earlier = await this.transactions.earlierAnswer<HistoryImport>(caller);
    if (earlier) return earlier.answer;
    const consumers = knownConsumers((await this.fleets.current(this.database.manager, fleetId)).fleet);
    const { days, reading } = await this.tables.run('readHistory', { ...upload, consumers });

    return this.log.write(fleetId, caller, async (turn) => {
      requireSameConsumers(consumers, (await this.fleets.current(turn.manager, fleetId)).fleet);
      const changes = await changesBy(turn.manager, fleetId, days);
      if (changes.added + changes.changed > 0 && !caller.dryRun) {
        const [event] = await turn.append<HistoryImported>([
          { type: 'HistoryImported', date: null, data: { days } },
        ]);
        await projectHistory(turn.manager, event);
      }
      const span = { days: days.length, from: days.at(0)?.date ?? null, to: days.at(-1)?.date ?? null };
      return { dryRun: caller.dryRun ?? false, reading, ...span, ...changes };
    });
  }
}

async function changesBy(manager: EntityManager, fleetId: string, days: HistoryDay[]): Promise<Changes> {
  const parameters = [fleetId, days.map(({ date }) => date)];
  const stored = await manager.query<{ date: string; demand: Figures }[]>(
    'SELECT date, demand FROM imported_days WHERE fleet = $1 AND date = ANY ($2)',
    parameters,
  );
  const [{ recordedDays }] = await manager.query<Pick<Changes, 'recordedDays'>[]>(
    'SELECT count(*) AS "recordedDays" FROM days WHERE fleet = $1 AND date = ANY ($2) AND demand IS NOT NULL',
    parameters,
  );

  const known = new Map(stored.map(({ date, demand }) => [date, demand]));
  const changes = { added: 0, changed: 0, unchanged: 0, recordedDays };
  for (const { date, requests } of days) {
    for (const [id, figure] of Object.entries(requests)) {
      const earlier = entryOf(known.get(date), id);
      changes[earlier === undefined ? 'added' : earlier === figure ? 'unchanged' : 'changed']++;
    }
  }
  return changes;
}
