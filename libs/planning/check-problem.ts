import { stockFaults } from '#documents/fleet-faults.js';
import { throwIfAny, type InputIssue } from '#documents/input-error.js';
import type { Problem } from '#documents/problem.js';
import { asSent } from '#rules/faults.js';
import { bareSizeFaults } from '#rules/plan/stock.js';
import { exceeds } from '#rules/tolerances.js';
import { bookIssues, promisedIn, promisedTotalIn } from './bookings/promised.js';
import { fractionIssues, onCallIssues, pinIssues } from './check-pins.js';
import { openProblemOf } from './closed-days.js';
import { canForecast, hasEarlierDemand } from './history/records.js';
import { unmetPinIssues, withNearestPins } from './nearest-pins.js';
import { rangeIssues } from './ranges/check-ranges.js';

/** Throws an InputError for whatever would keep a well-formed problem from being planned. Solves nothing. */
export function checkProblem(problem: Problem): void {
  throwIfAny(fleetIssues(problem));
  throwIfAny([...optionIssues(problem), ...learningIssues(problem), ...historyIssues(problem)]);
}

/** The part of `checkProblem` that no history can mend, for a caller that has yet to read it. */
export function checkOptions(problem: Problem): void {
  throwIfAny(fleetIssues(problem));
  throwIfAny(optionIssues(problem));
}

function optionIssues(problem: Problem): InputIssue[] {
  const open = openProblemOf(withNearestPins(problem));
  const pins = [
    ...(problem.unattended ? [] : onCallIssues(problem, 'pinned.direct', problem.pinned?.direct)),
    ...pinIssues(open),
  ];
  return [
    ...(pins.length > 0 ? pins : unmetPinIssues(open)),
    ...bookIssues(problem),
    ...rangeIssues(open),
    ...methodIssues(problem),
  ];
}

function fleetIssues(problem: Problem): InputIssue[] {
  const { fleet, fleetSize, vehicles } = problem;
  if (fleet.consumers.length === 0)
    return [
      { field: 'fleet.consumers', message: 'The fleet has no consumers.', remedy: 'Add at least one.' },
    ];
  return [
    ...fractionIssues(problem, 'fleetSize', fleetSize),
    ...(vehicles
      ? asSent(stockFaults(fleet, vehicles, ['fleetSize', fleetSize]))
      : bareSizeFaults(fleet, 'fleetSize', fleetSize)),
  ];
}

function methodIssues({ method = 'auto', hedge }: Problem): InputIssue[] {
  if (hedge === undefined || method === 'auto' || method === 'history') return [];
  const remedy = 'Remove it, or set method to "history".';
  return [{ field: 'hedge', value: hedge, message: `The ${method} method cannot hedge.`, remedy }];
}

function learningIssues(problem: Problem): InputIssue[] {
  const { method, date, ranges, totalDemand } = openProblemOf(problem);
  if (hasEarlierDemand(problem)) return [];
  const issues: InputIssue[] = [];
  if (ranges === 'history') {
    const message = 'There is no earlier demand to learn ranges from.';
    const remedy = 'Add history, state the ranges, or leave them out.';
    issues.push({ field: 'ranges', value: ranges, message, remedy });
  }
  const isAllBooked = promisedIn(problem) && !exceeds(totalDemand ?? 0, promisedTotalIn(problem));
  if (canForecast(problem) || isAllBooked) return issues;
  if (totalDemand === undefined) {
    const message = 'Missing, and there is no earlier demand to estimate it from.';
    issues.push({
      field: 'totalDemand',
      message,
      remedy: "Give the day's total, add history, or give consumers a usualDemand.",
    });
  }
  if (method === 'history' || method === 'proportional') {
    const message = `This method learns from history, and the fleet's consumers have no demand on record${date ? ` before ${date}` : ''}.`;
    issues.push({
      field: 'method',
      value: method,
      message,
      remedy: 'Add history, give consumers a usualDemand, or use "minimax" or "auto".',
    });
  }
  return issues;
}

function historyIssues({ history = [] }: Problem): InputIssue[] {
  const seen = new Set<string>();
  return history.flatMap(({ date }, index) => {
    const repeated = seen.has(date);
    seen.add(date);
    if (!repeated) return [];
    const remedy = 'Give each date once, with all its requests.';
    return [{ field: `history[${index}].date`, value: date, message: 'This date is listed twice.', remedy }];
  });
}
