import type { RequestBatch } from '#documents/day-commands.js';
import type { Context, DayCommand } from '#rules/v2/commands.js';
import type { Day } from '#rules/v2/day.js';
import { decideDay } from '#rules/v2/decide-day.js';
import { evolveDay } from '#rules/v2/evolve-day.js';
import type { DayFact } from '../log/events.js';

/** What a dispatcher asks of a day. Most are one command of the rules; a batch of requests is two. */
export type DayChange =
  | Exclude<DayCommand, { type: 'FixPlan' | 'FailMorning' | 'ExtendRoster' | 'RecordRequests' }>
  | ({ type: 'ReceiveRequests' } & RequestBatch);

/** Ids that the day lacks and the fleet now has. */
export interface Newcomers {
  consumers: string[];
  depots: string[];
}

/** The events that a change gives, in order. Newcomers join the day first, if anything then happens. */
export function decideChange(
  change: DayChange,
  day: Day,
  context: Context,
  newcomers?: Newcomers,
): DayFact[] {
  const facts: DayFact[] = [];
  const decide = (command: DayCommand): boolean => {
    const last = facts.at(-1);
    // Only the last event of a change can be one that reads its position or its actor.
    if (last) day = evolveDay(day, { ...last, position: 0, actor: '' });
    const fact = decideDay(command, day, context);
    return fact !== undefined && facts.push(fact) > 0;
  };

  if (newcomers) decide({ type: 'ExtendRoster', ...newcomers });
  if (change.type !== 'ReceiveRequests') return decide(change) ? facts : [];

  const { allocate = true, serve, ...batch } = change;
  const isRecorded = decide({ ...batch, type: 'RecordRequests', wait: !allocate });
  // An empty batch is no event, but it still allocates for requests that were left waiting.
  if (!isRecorded && day.status !== 'requested') return [];
  const only = serve === 'callers' ? Object.keys({ ...batch.requests, ...batch.add }) : undefined;
  if (allocate) decide({ type: 'Allocate', only });
  return facts;
}

/** Whether look-ahead may hold vehicles back from this change. A plain allocation sends all that it holds. */
export function looksAhead(change: DayChange): boolean {
  return change.type === 'Rebalance' || (change.type === 'ReceiveRequests' && change.allocate !== false);
}
