import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { HistoryChange } from '#documents/fleet-commands.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { checkHistoryChange } from '#rules/fleet/fleet-rules.js';
import type { HistoryFact } from '../log/events.js';
import { FleetLog } from '../log/fleet-log.js';
import { readHistorySpan } from './history-store.js';
import { projectHistory } from './project-history.js';

type Exclusion = Extract<HistoryFact, { type: 'HistoryExcluded' | 'HistoryRestored' }>;

/** Stops plans learning from what is now on record for some dates, or undoes that. The log and the days keep it. */
export class ExcludeHistory extends Command<HistoryChange> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly type: Exclusion['type'],
    readonly dates: Exclusion['data'],
  ) {
    super();
  }
}

@CommandHandler(ExcludeHistory)
export class ExcludeHistoryHandler implements ICommandHandler<ExcludeHistory> {
  constructor(
    private readonly log: FleetLog,
    private readonly clock: Clock,
  ) {}

  execute({ caller, fleetId, type, dates }: ExcludeHistory): Promise<HistoryChange> {
    const fact: Exclusion = { type, date: null, data: dates };
    checkHistoryChange(fact);
    return this.log.write(fleetId, caller, async (turn) => {
      const affected = 'WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND left_out = $4 AND demand IS NOT NULL';
      const [{ days }] = await turn.manager.query<{ days: number }[]>(
        `SELECT count(*) AS days FROM (SELECT date FROM days ${affected} UNION SELECT date FROM imported_days ${affected}) dates`,
        [fleetId, dates.from, dates.to, type === 'HistoryRestored'],
      );
      for (const event of await turn.append(days > 0 ? [fact] : []))
        await projectHistory(turn.manager, event);
      return { days, history: await readHistorySpan(turn.manager, fleetId, this.clock.now()) };
    });
  }
}
