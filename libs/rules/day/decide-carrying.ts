import type { DayFact } from '#documents/event-data.js';
import type { Consumer } from '#documents/fleet.js';
import type { Carrying } from '#documents/order-book.js';
import { entryOf, figureOf } from '#documents/values.js';
import { daysAfter, isClosedOn } from '../calendar.js';
import { discrepancy } from '../discrepancy.js';
import { defined } from '../figures.js';
import { waitingAt } from '../ledgers/demand-ledger.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { differs, minus, plus } from '../tolerances.js';
import type { Calendar, CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import { requireConsumers } from './guards.js';
import { consumerIn, rosterOf } from './roster.js';
import { bookedOutcomeOf } from './totals.js';

/** Carried demand that should change and cannot, since the day that has it is closed. */
export interface Stuck {
  consumer: string;
  to: string;
  was: number;
  due: number;
}

const MOST_DAYS_AHEAD = 366;
const ALL_OPEN: Calendar = () => ({ isClosed: false, isPlanned: false });

/** States all that the day passes on to later ones, so that however often it is decided, each load is carried once. */
export function carryOn({ closing }: CommandOf<'CarryOn'>, day: Day, context: Context): DayFact | undefined {
  const { today = day.date } = context;
  const { carriedOn } = carryingDue(day, context, closing);
  const isEnding = day.endsAt && day.requests && !day.ended && day.status !== 'closed' && day.date < today;
  if (!isEnding && !discrepancy(day.carriedOn ?? [], carriedOn)) return undefined;
  return { type: 'DemandCarriedOn', date: day.date, data: { today, carriedOn, ...(closing && { closing }) } };
}

/** What is put off and, once the day is over, what is left. Each stays with the date that it first went to. */
export function carryingDue(
  day: Day,
  context: Context,
  closing?: boolean,
): { carriedOn: Carrying[]; stuck: Stuck[] } {
  const { calendar = ALL_OPEN, today = day.date } = context;
  const { consumers, fleet } = rosterOf(day, context.fleet);
  const keyOf = ({ consumer, settlement }: Omit<Carrying, 'to'>): string => `${settlement} ${consumer}`;
  const earlier = new Map(day.carriedOn?.map((one) => [keyOf(one), one]));
  const wasOver = day.ended ?? (day.status === 'closed' && !closing);
  const [carriedOn, stuck]: [Carrying[], Stuck[]] = [[], []];

  for (const wanted of wantedOn(day, context)) {
    const was = earlier.get(keyOf(wanted));
    earlier.delete(keyOf(wanted));
    const consumer = withPresentClosures(fleet.consumers[consumers.index.get(wanted.consumer)!], context);
    let to = was?.to ?? wanted.to;
    const isPassedOver = to !== undefined && to < today && !calendar(to).isPlanned && !calendar(to).isClosed;
    if (to === undefined || isPassedOver) to = nextOpenDay(consumer, to ?? day.date, context, wasOver && !to);
    if (to === undefined) continue;
    if (!calendar(to).isClosed) carriedOn.push(defined({ ...wanted, to }));
    else {
      if (was) carriedOn.push(was);
      const change = { consumer: wanted.consumer, to, was: was?.demand ?? 0, due: wanted.demand };
      if (differs(change.was, change.due)) stuck.push(change);
    }
  }
  for (const was of [...earlier.values()].filter(({ to }) => calendar(to).isClosed)) {
    carriedOn.push(was);
    stuck.push({ consumer: was.consumer, to: was.to, was: was.demand, due: 0 });
  }
  return { carriedOn, stuck };
}

/** `carried` is all that comes from the `source` date, in place of what came from it before. */
export function carryIn(
  { source, carried, dropped }: CommandOf<'CarryIn'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  requireConsumers(rosterOf(day, context.fleet), 'carried', carried);
  const before = entryOf(day.carriedFrom, source);
  const changed = Object.keys({ ...before, ...carried }).filter(
    (id) => figureOf(before, id) !== figureOf(carried, id),
  );
  if (changed.length === 0) return undefined;
  const totalOf = (id: string): number =>
    plus(minus(day.requests?.get(id) ?? 0, figureOf(before, id)), figureOf(carried, id));
  const requests = Object.fromEntries(changed.map((id) => [id, totalOf(id)]));
  const data = { ...defined({ from: source, carried, dropped, requests }), ...endingOf(day, context) };
  return {
    type: 'DemandCarriedIn',
    date: day.date,
    data: { ...data, ...bookedOutcomeOf(requests, day, context) },
  };
}

/**
 * The first later date on which neither the day nor the consumer is closed, passing over earlier dates than today
 * that have no plan. What is found long after its day does not leap over days that have been worked and closed.
 */
export function nextOpenDay(
  consumer: Consumer,
  after: string,
  context: Context,
  isLate?: boolean,
): string | undefined {
  const { calendar = ALL_OPEN, today = after } = context;
  for (let [date, ahead] = [daysAfter(after, 1), 0]; ahead < MOST_DAYS_AHEAD; date = daysAfter(date, 1)) {
    const { isClosed, isPlanned } = calendar(date);
    if (date >= today) ahead++;
    if (isClosedOn(consumer, date) || (!isPlanned && (isClosed || date < today))) continue;
    if (!isClosed || isLate) return date;
  }
  return undefined;
}

/** A holiday that was entered after the day was planned counts too. */
export function withPresentClosures(consumer: Consumer, { currentFleet }: Context): Consumer {
  return (currentFleet && consumerIn(currentFleet, consumer.id)) ?? consumer;
}

/** A day that may have something to carry on notes when it ends, once. */
export function endingOf(day: Day, context: Context): { endsAt?: string } {
  return day.endsAt === undefined ? defined({ endsAt: context.endsAt?.() }) : {};
}

function wantedOn(
  day: Day,
  { fleet, today = day.date }: Context,
): (Omit<Carrying, 'to'> & { to?: string })[] {
  const ledgers = ledgersOf(day, fleet);
  const { consumers } = ledgers.roster;
  const putOff = (day.settlements ?? [])
    .filter(({ as, consumer }) => as === 'carried' && consumers.index.has(consumer))
    .map(({ consumer, demand, to, position }) => ({ consumer, demand, to, settlement: position }));
  if (day.status !== 'closed' && day.date >= today) return putOff;
  const left = ledgers.roster.fleet.consumers.flatMap(({ id, unmet }, at) => {
    const demand = unmet === 'carried' ? waitingAt(ledgers, at) : 0;
    return demand > 0 ? [{ consumer: id, demand }] : [];
  });
  return [...putOff, ...left];
}
