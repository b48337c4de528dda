import type { BacktestRequest } from '#documents/backtest.js';
import type { Consumer } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { HistoryDay } from '#documents/problem.js';
import { sumOf } from '#documents/values.js';

const LEARNING_METHODS = ['history', 'proportional', 'fixed-share', 'spreadsheet'];

/** The recorded days that a backtest scores, oldest first. Throws an InputError if it cannot score them all. */
export function backtestDates(
  history: readonly HistoryDay[],
  request: BacktestRequest,
  consumers: Consumer[] = [],
): string[] {
  const { from, to, methods, withholdTotal, ranges } = request;
  const recorded = history.map(({ date }) => date).sort();
  const dates = recorded.filter((date) => date >= from && date <= to);
  if (dates.length === 0) {
    const remedy =
      recorded.length > 0 ? `Choose days from ${recorded[0]} to ${recorded.at(-1)}.` : 'Add history.';
    throw new InputError({
      field: 'from',
      value: from,
      message: `No demand is recorded from then to ${to}.`,
      remedy,
    });
  }

  const learns = withholdTotal || methods.some((method) => LEARNING_METHODS.includes(method));
  const needsHistory = ranges || (learns && !consumers.some(({ usualDemand = 0 }) => usualDemand > 0));
  const [firstDemand] = history
    .filter(({ requests }) => sumOf(requests) > 0)
    .map(({ date }) => date)
    .sort();
  if (!needsHistory || firstDemand < dates[0]) return dates;
  const remedy = firstDemand
    ? `Start after ${firstDemand}, or add earlier history.`
    : 'Add history with some demand.';
  throw new InputError({
    field: 'from',
    value: from,
    message: 'There is no earlier demand to learn from.',
    remedy,
  });
}

/** A backtest that was asked to see bookings must not pass for one that did. */
export function requireBookings(areKnown: boolean): void {
  if (areKnown) return;
  const remedy = 'Import a history with an `ordered` column, or leave this out.';
  throw new InputError({
    field: 'bookings',
    value: true,
    message: 'None of these days says what was booked.',
    remedy,
  });
}
