import type { DayFact, Outcome } from '#documents/event-data.js';
import type { Order } from '#documents/order-book.js';
import { figureOf, type Figures } from '#documents/values.js';
import { discrepancy } from '../discrepancy.js';
import { defined, sumById, unlessEmpty } from '../figures.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { conflict, rejectIfAny } from '../rejection.js';
import { exceeds, minus, plus } from '../tolerances.js';
import type { CommandOf, Context } from './commands.js';
import { isUnderWay, type Day } from './day.js';
import { endingOf } from './decide-carrying.js';
import { requireConsumers, requireWithinLimit, totalsOf } from './guards.js';
import { outcomeOf, postingsOf } from './outcome.js';
import { plannedRosterOf, rosterOf } from './roster.js';
import { bookedOutcomeOf, setTotals } from './totals.js';

export function recordRequests(
  command: CommandOf<'RecordRequests'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const { add = {}, at, note, wait } = command;
  const requests = newTotals(command, day, context);
  if (Object.keys(requests).length === 0) return undefined;
  const data = defined({ requests, add: unlessEmpty(add), at, note });
  // With no allocation to follow, an earlier one would go on saying that nobody is short.
  const outcome = outcomeWith(requests, day, context, Boolean(wait && day.allocation));
  return { type: 'RequestsReceived', date: day.date, data: { ...data, ...outcome } };
}

/** Puts the record right, on a closed day too. It sends nothing, and brings nothing back. */
export function correctRequests(
  command: CommandOf<'Correct'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  if (!day.plan) {
    const remedy = 'To correct an imported figure, import that date again.';
    throw conflict(`${day.date} was never planned, so it has no requests to correct.`, remedy);
  }
  const requests = newTotals(command, day, context);
  if (Object.entries(requests).every(([id, total]) => day.requests?.get(id) === total)) return undefined;
  const data = { requests, reason: command.reason, ...outcomeWith(requests, day, context, true) };
  return { type: 'RequestsCorrected', date: day.date, data };
}

/** Bookings are part of a consumer's total, on a day with a plan or without. */
export function book(command: CommandOf<'Book'>, day: Day, context: Context): DayFact | undefined {
  const { add = {}, expected, orders, note } = command;
  const roster = rosterOf(day, context.fleet);
  const booked = (id: string): number => figureOf(day.bookings, id);
  if (orders) requireConsumers(roster, 'orders', sumOfOrders(orders));
  const bookings = orders
    ? withOrders(day, orders)
    : totalsOf(roster, 'bookings', { stated: command.bookings, add, expected }, booked);
  const isSame = Object.keys(bookings).every((id) => bookings[id] === booked(id));
  if (day.bookings && isSame && note === undefined && !(orders && discrepancy(day.orders ?? [], orders)))
    return undefined;

  const totalOf = (id: string): number => plus(minus(day.requests?.get(id) ?? 0, booked(id)), bookings[id]);
  const requests = Object.fromEntries(Object.keys(bookings).map((id) => [id, totalOf(id)]));
  requireWithinLimit(requests, (id) => (Object.hasOwn(add, id) ? 'add' : 'bookings'));
  const data = {
    ...defined({ bookings, requests, add: unlessEmpty(add), orders, note }),
    ...bookedOutcomeOf(requests, day, context),
    ...(roster.carries && endingOf(day, context)),
  };
  return { type: 'BookingsReceived', date: day.date, data };
}

/** Until a day is under way, its order book follows a consumer's new id, so that its next plan finds it. */
export function renameBookings({ from, to }: CommandOf<'RenameBookings'>, day: Day): DayFact | undefined {
  if (isUnderWay(day) || day.requests?.get(from) === undefined) return undefined;
  return { type: 'BookingsRenamed', date: day.date, data: { from, to } };
}

function newTotals(
  { requests, add = {}, expected }: Pick<CommandOf<'RecordRequests'>, 'requests' | 'add' | 'expected'>,
  day: Day,
  { fleet, hasNoLimit }: Context,
): Figures {
  const present = (id: string): number => day.requests?.get(id) ?? 0;
  const totals = totalsOf(
    plannedRosterOf(day, fleet),
    'requests',
    { stated: requests, add, expected },
    present,
  );
  if (!hasNoLimit) requireWithinLimit(totals, (id) => (Object.hasOwn(add, id) ? 'add' : 'requests'));
  const tooLow = Object.entries(day.carried ?? {}).filter(
    ([id, carried]) => Object.hasOwn(totals, id) && exceeds(carried, totals[id]),
  );
  rejectIfAny(
    tooLow.map(([id, carried]) => ({
      field: `requests.${id}`,
      value: totals[id],
      message: `Less than the ${carried} that was carried in from earlier days.`,
      remedy: `Give at least ${carried}. To drop carried demand, settle it with POST …/settlements.`,
    })),
  );
  return totals;
}

function outcomeWith(totals: Figures, day: Day, { fleet, time }: Context, withAllocation: boolean): Outcome {
  if (!withAllocation && !day.settlements && !day.allocation?.delivered && !rosterOf(day, fleet).isTimed)
    return {};
  const ledgers = ledgersOf(day, fleet, time);
  const { delivered } = ledgers;
  const trimmed = setTotals(ledgers, totals);
  const isCut = trimmed.trimmed !== undefined || ledgers.delivered !== delivered;
  return { ...(withAllocation || isCut ? outcomeOf : postingsOf)(day, ledgers, 'calls'), ...trimmed };
}

/** The bookings that change if these orders replace the imported ones. Those that were typed stay. */
function withOrders(day: Day, orders: Order[]): Figures {
  const [were, are] = [sumOfOrders(day.orders ?? []), sumOfOrders(orders)];
  const changed = Object.keys({ ...were, ...are }).filter((id) => figureOf(were, id) !== figureOf(are, id));
  const typed = (id: string): number => minus(figureOf(day.bookings, id), figureOf(were, id));
  return Object.fromEntries(changed.map((id) => [id, plus(typed(id), figureOf(are, id))]));
}

function sumOfOrders(orders: Order[]): Figures {
  return sumById(orders.map(({ consumer, demand }) => [consumer, demand]));
}
