import type { DayFact } from '#documents/event-data.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { conflict } from '../rejection.js';
import type { Context, DayCommand } from './commands.js';
import type { Day } from './day.js';
import { allocate, liftOverride, override, rebalance } from './decide-allocation.js';
import { breakDown } from './decide-breakdown.js';
import { carryIn, carryOn } from './decide-carrying.js';
import {
  addVehicles,
  lendVehicles,
  recallVehicles,
  returnVehicles,
  swapVehicles,
} from './decide-incident.js';
import { extendRoster, failMorning, fixPlan, setForecast } from './decide-plan.js';
import { book, correctRequests, recordRequests, renameBookings } from './decide-requests.js';
import { loseCall, settle } from './decide-settlement.js';
import { undo } from './decide-undo.js';
import { requireOpen } from './guards.js';
import { changesTo, recordOf } from './outcome.js';

const ALLOWED_WHEN_CLOSED: DayCommand['type'][] = [
  'Correct',
  'ExtendRoster',
  'RenameBookings',
  'CarryOn',
  'Reopen',
];

/** The event that a command gives, or none if it changes nothing. A forbidden one throws a `Rejection`. */
export function decideDay(command: DayCommand, day: Day, context: Context): DayFact | undefined {
  if (!ALLOWED_WHEN_CLOSED.includes(command.type)) requireOpen(day);
  switch (command.type) {
    case 'SetForecast':
      return setForecast(command, day, context);
    case 'FixPlan':
      return fixPlan(command, day, context);
    case 'FailMorning':
      return failMorning(command, day);
    case 'ExtendRoster':
      return extendRoster(command, day, context);
    case 'RenameBookings':
      return renameBookings(command, day);
    case 'Book':
      return book(command, day, context);
    case 'RecordRequests':
      return recordRequests(command, day, context);
    case 'Correct':
      return correctRequests(command, day, context);
    case 'Settle':
      return settle(command, day, context);
    case 'LoseCall':
      return loseCall(command, day, context);
    case 'CarryOn':
      return carryOn(command, day, context);
    case 'CarryIn':
      return carryIn(command, day, context);
    case 'Allocate':
      return allocate(command, day, context);
    case 'Rebalance':
      return rebalance(command, day, context);
    case 'Override':
      return override(command, day, context);
    case 'LiftOverride':
      return liftOverride(command, day, context);
    case 'Return':
      return returnVehicles(command, day, context);
    case 'Recall':
      return recallVehicles(command, day, context);
    case 'BreakDown':
      return breakDown(command, day, context);
    case 'Add':
      return addVehicles(command, day, context);
    case 'Lend':
      return lendVehicles(command, day, context);
    case 'Swap':
      return swapVehicles(command, day, context);
    case 'Undo':
      return undo(command, day, context);
    case 'Close':
      return close(command.reason ?? null, day, context);
    case 'Reopen':
      return reopen(command.reason, day, context);
  }
}

/** Requests that were left waiting went unserved, and the final figures say so. */
function close(reason: string | null, day: Day, { fleet }: Context): DayFact {
  const { date } = day;
  if (!day.plan || !day.requests) return { type: 'DayClosed', date, data: { reason, allocation: null } };
  const ledgers = ledgersOf(day, fleet);
  const changes = changesTo({ ...day, status: 'closed' }, ledgers, 'nothing');
  return { type: 'DayClosed', date, data: { reason, ...recordOf(day, ledgers, changes) } };
}

function reopen(reason: string, day: Day, { fleet }: Context): DayFact {
  if (day.status !== 'closed') throw conflict(`${day.date} is not closed.`, 'Check the date.');
  const changes =
    day.allocation?.waiting && changesTo({ ...day, status: 'allocated' }, ledgersOf(day, fleet));
  return { type: 'DayReopened', date: day.date, data: { reason, ...(changes && { changes }) } };
}
