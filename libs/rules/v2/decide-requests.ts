import { entryOf, type Figures } from '../v1/figures.js';
import { conflict, rejectIfAny, type Fault } from '../v1/rejection.js';
import { MOST_DEMAND } from '../v1/schemas.js';
import { differs } from '../v1/tolerances.js';
import type { CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import { plus } from './decimals.js';
import type { DayFact, Outcome } from './events.js';
import { withRequests } from './evolve-day.js';
import { requireConsumers } from './guards.js';
import { outcomeOf } from './outcome.js';
import type { Roster } from './roster.js';
import type { Fleet } from './schemas.js';
import { rosterFor, standingOf } from './standing.js';

const MOST_DIFFERENCES_NAMED = 5;

export function recordRequests(
  command: CommandOf<'RecordRequests'>,
  day: Day,
  fleet: Fleet,
): DayFact | undefined {
  const { requests = {}, add = {}, expected = {}, at, wait } = command;
  const roster = rosterFor(day, fleet);
  requireConsumers(roster, 'requests', requests);
  requireConsumers(roster, 'add', add);
  const sums = Object.entries(add).map(([id, more]) => [id, plus(day.requests?.get(id) ?? 0, more)] as const);
  rejectIfAny(sums.flatMap(([id, total]) => additionFaults(id, total, requests, add)));
  requireExpected(expected, day, roster);

  const totals = sums.length > 0 ? { ...requests, ...Object.fromEntries(sums) } : requests;
  if (Object.keys(totals).length === 0) return undefined;
  const data = { requests: totals, ...(sums.length > 0 && { add }), ...(at !== undefined && { at }) };
  // With no allocation to follow, an earlier one would go on saying that nobody is short.
  const outcome = wait && day.allocation ? outcomeWith(totals, day, fleet) : {};
  return { type: 'RequestsReceived', date: day.date, data: { ...data, ...outcome } };
}

/** Puts the record right, on a closed day too. It sends nothing, and brings nothing back. */
export function correctRequests(command: CommandOf<'Correct'>, day: Day, fleet: Fleet): DayFact | undefined {
  const { requests, expected = {}, reason } = command;
  if (!day.plan) {
    const remedy = 'To correct an imported figure, import that date again.';
    throw conflict(`${day.date} was never planned, so it has no requests to correct.`, remedy);
  }
  const roster = rosterFor(day, fleet);
  requireConsumers(roster, 'requests', requests);
  requireExpected(expected, day, roster);
  if (Object.entries(requests).every(([id, total]) => day.requests?.get(id) === total)) return undefined;
  return {
    type: 'RequestsCorrected',
    date: day.date,
    data: { requests, reason, ...outcomeWith(requests, day, fleet) },
  };
}

/** Brings consumers and depots of the fleet as it is now into a day that was planned without them. */
export function extendRoster(
  command: CommandOf<'ExtendRoster'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const roster = rosterFor(day, context.fleet);
  const now = context.currentFleet ?? context.fleet;
  const named = new Set(command.consumers);
  const consumers = now.consumers.filter(({ id }) => named.has(id) && !roster.consumers.index.has(id));
  const needed = new Set([...command.depots, ...consumers.map(({ depot }) => depot)]);
  const depots = now.depots.filter(({ id }) => needed.has(id) && !roster.depots.index.has(id));
  if (consumers.length + depots.length === 0) return undefined;

  const links = now.depots
    .filter(({ id }) => Object.hasOwn(day.plan!.reserve, id))
    .flatMap(({ id: from, lendsTo }) =>
      depots.map(({ id: to }) => ({ from, to, cost: entryOf(lendsTo, to) })),
    )
    .filter((link): link is typeof link & { cost: number } => link.cost !== undefined);
  return {
    type: 'RosterExtended',
    date: day.date,
    data: { depots, consumers, ...(links.length > 0 && { links }) },
  };
}

function outcomeWith(totals: Figures, day: Day, fleet: Fleet): Outcome {
  return outcomeOf(day, standingOf({ ...day, requests: withRequests(day, totals) }, fleet));
}

function additionFaults(id: string, total: number, requests: Figures, add: Figures): Fault[] {
  const fault = (message: string, remedy: string): Fault[] => [
    { field: `add.${id}`, value: add[id], message, remedy },
  ];
  if (Object.hasOwn(requests, id))
    return fault('It is in `requests` too.', 'Give its total or an addition, not both.');
  return total > MOST_DEMAND
    ? fault('The total would be too large.', `Keep it to at most ${MOST_DEMAND}.`)
    : [];
}

function requireExpected(expected: Figures, { requests }: Day, roster: Roster): void {
  requireConsumers(roster, 'expected', expected);
  const changed = Object.entries(expected)
    .map(([id, seen]) => ({ id, seen, now: requests?.get(id) ?? 0 }))
    .filter(({ seen, now }) => differs(seen, now));
  if (changed.length === 0) return;
  const named = changed
    .slice(0, MOST_DIFFERENCES_NAMED)
    .map(({ id, seen, now }) => `"${id}" now stands at ${now}, not ${seen}`);
  const more = changed.length > named.length ? `; and ${changed.length - named.length} more` : '';
  throw conflict(
    `Someone else has changed a request: ${named.join('; ')}${more}.`,
    'Check the new total, and send yours again with it as `expected`.',
  );
}
