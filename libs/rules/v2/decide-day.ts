import { conflict } from '../v1/rejection.js';
import type { Context, DayCommand } from './commands.js';
import type { Day } from './day.js';
import { allocate, liftOverride, override, rebalance } from './decide-allocation.js';
import { decideIncident } from './decide-incident.js';
import { failMorning, fixPlan, setForecast } from './decide-plan.js';
import { correctRequests, extendRoster, recordRequests } from './decide-requests.js';
import type { DayFact } from './events.js';
import { requireOpen } from './guards.js';
import { outcomeOf } from './outcome.js';
import { standingOf } from './standing.js';

const ALLOWED_WHEN_CLOSED: DayCommand['type'][] = ['Correct', 'ExtendRoster', 'Reopen'];

/** The event that a command gives, or none if it changes nothing. A forbidden one throws a `Rejection`. */
export function decideDay(command: DayCommand, day: Day, context: Context): DayFact | undefined {
  if (!ALLOWED_WHEN_CLOSED.includes(command.type)) requireOpen(day);
  const { date } = day;
  const { fleet } = context;
  switch (command.type) {
    case 'SetForecast':
      return setForecast(command.forecast, day, fleet);
    case 'FixPlan':
      return fixPlan(command.record, day, fleet);
    case 'FailMorning':
      return failMorning(command.reason, command.attempts, day);
    case 'ExtendRoster':
      return extendRoster(command, day, context);
    case 'RecordRequests':
      return recordRequests(command, day, fleet);
    case 'Correct':
      return correctRequests(command, day, fleet);
    case 'Allocate':
      return allocate(command, day, context);
    case 'Rebalance':
      return rebalance(command.reason, day, context);
    case 'Override':
      return override(command, day, fleet);
    case 'LiftOverride':
      return liftOverride(command, day, fleet);
    case 'Close': {
      // Requests that were left waiting went unserved, and the final figures say so.
      const outcome = day.requests ? outcomeOf(day, standingOf(day, fleet), 'nothing') : { allocation: null };
      return { type: 'DayClosed', date, data: { reason: command.reason ?? null, ...outcome } };
    }
    case 'Reopen':
      if (day.status !== 'closed') throw conflict(`${date} is not closed.`, 'Check the date.');
      return { type: 'DayReopened', date, data: { reason: command.reason } };
    default:
      return decideIncident(command, day, fleet);
  }
}
