import type { Absence } from '#documents/absence.js';
import type { Closing, RequestBatch } from '#documents/day-commands.js';
import type { Context, DayCommand } from '#rules/day/commands.js';
import { isUnderWay, type Day } from '#rules/day/day.js';
import { withdrawalsFor } from '#rules/day/decide-breakdown.js';
import { decideDay } from '#rules/day/decide-day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { RULES_VERSION } from '#rules/versions.js';
import type { DayFact } from '../log/events.js';

/** What is asked of a day. Most are one command of the rules; a batch of requests is two. */
export type DayChange =
  | Exclude<DayCommand, { type: 'FixPlan' | 'ExtendRoster' | 'RecordRequests' | 'LoseCall' | 'Close' }>
  | ({ type: 'ReceiveRequests' } & RequestBatch)
  | ({ type: 'Close' } & Closing)
  | { type: 'Withdraw'; absence: Absence }
  | { type: 'KeepTime' };

/** Ids that the day lacks and the fleet now has. */
export interface Newcomers {
  consumers: string[];
  depots: string[];
}

/** Changes that come from another day or from the fleet, and so say nothing of the time on this one. */
const TIMELESS: DayChange['type'][] = ['CarryOn', 'CarryIn', 'RenameBookings', 'SetForecast', 'Withdraw'];

/** A day while a change is decided on it, event by event. */
class Draft {
  readonly facts: DayFact[] = [];
  private folded: number = 0;

  /** `position` is the end of the log. */
  constructor(
    private state: Day,
    private readonly context: Context,
    private readonly position: number,
  ) {}

  get day(): Day {
    this.state = foldFacts(this.state, this.facts.slice(this.folded), this.position + this.folded);
    this.folded = this.facts.length;
    return this.state;
  }

  decide(command: DayCommand): boolean {
    const fact = decideDay(command, this.day, this.context);
    return fact !== undefined && this.facts.push(fact) > 0;
  }

  loseCalls(atOnce?: boolean): void {
    const { waitingCalls, status } = this.day;
    if (waitingCalls && status !== 'closed') while (this.decide({ type: 'LoseCall', atOnce }));
  }
}

/** The events that a change gives, in order. Calls whose time is up are lost first, and newcomers join the day. */
export function decideChange(
  change: DayChange,
  day: Day,
  context: Context & { position?: number },
  newcomers?: Newcomers,
): DayFact[] {
  const draft = new Draft(day, context, context.position ?? 0);
  if (!TIMELESS.includes(change.type)) draft.loseCalls();
  const lost = draft.facts.length;
  if (newcomers) draft.decide({ type: 'ExtendRoster', ...newcomers });
  const joined = draft.facts.length;
  carryOut(change, draft, context);
  // Nobody joins for a change that came to nothing.
  return draft.facts.length === joined ? draft.facts.slice(0, lost) : draft.facts;
}

function carryOut(change: DayChange, draft: Draft, context: Context): void {
  const allocate = (command: DayCommand = { type: 'Allocate' }): void => {
    const mayLose = draft.day.waitingCalls !== undefined;
    draft.decide(command);
    if (mayLose) draft.loseCalls(true);
  };
  switch (change.type) {
    case 'ReceiveRequests': {
      const { allocate: isWanted = true, serve, ...batch } = change;
      const behind = draft.day.status === 'requested';
      const isRecorded = draft.decide({ ...batch, type: 'RecordRequests', wait: !isWanted });
      const only = serve === 'callers' ? Object.keys({ ...batch.requests, ...batch.add }) : undefined;
      // An empty batch is no event, but it still allocates for requests that were left waiting.
      if (isWanted && (isRecorded || behind)) allocate({ type: 'Allocate', only, behind });
      return;
    }
    case 'Book':
      if (draft.decide(change) && isUnderWay(draft.day) && draft.day.requests) allocate();
      return;
    case 'Return':
      if (draft.decide(change) && change.allocate !== false && draft.day.requests) allocate();
      return;
    case 'Allocate':
    case 'Rebalance':
      return allocate(change);
    case 'Close': {
      const { settlements = [], reason } = change;
      for (const one of settlements)
        draft.decide({ type: 'Settle', ...one, reason: reason ?? 'The day was closed.' });
      draft.decide({ type: 'Close', reason });
      return;
    }
    case 'Withdraw':
      for (const command of withdrawalsFor(change.absence, draft.day, context)) draft.decide(command);
      return;
    case 'KeepTime':
      return;
    default:
      draft.decide(change);
  }
}

/** Whether look-ahead may hold vehicles back from this change. A plain allocation sends all that it holds. */
export function looksAhead(change: DayChange): boolean {
  if (change.type === 'ReceiveRequests' || change.type === 'Return') return change.allocate !== false;
  return change.type === 'Rebalance' || change.type === 'Book';
}

/** The day as these events would leave it. */
export function foldFacts(day: Day, facts: DayFact[], position: number = 0): Day {
  return facts.reduce(
    (state, fact, at) =>
      evolveDay(state, { ...fact, position: position + at + 1, actor: '', rulesVersion: RULES_VERSION }),
    day,
  );
}
