import type { Arrivals } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { ShouldStop } from '#solver/model.js';
import { withPromised } from '../bookings/promised.js';
import { timedCallsOf } from '../look-ahead/calls-of.js';
import { indexById, toVector } from '../network-of.js';
import { clockOrder, loadsOf, recordedOrder, shuffledOrder, type CallOrder } from './call-order.js';
import type { Opening } from './opening.js';
import { playOneByOne } from './play-one-by-one.js';
import { playTogether } from './play-together.js';
import { hasTrips, type Played, type Sender } from './sender.js';

const SHUFFLES = 10;

/** A past day's requests, and the orders in which they are played. There are none if they come together. */
export interface RecordedDay {
  requests: Float64Array;
  orders?: CallOrder[];
}

export interface Replay {
  arrivals: Arrivals;
  /** What is known before the first call. It is added to the day, which then holds only the calls. */
  booked?: Float64Array;
  /** The days whose hours a day with no times takes. */
  others?: HistoryDay[];
}

export function recordedDayOf(
  fleet: Fleet,
  day: HistoryDay,
  { arrivals, booked, others = [] }: Replay,
): RecordedDay {
  const called = toVector(fleet.consumers, day.requests);
  const requests = withPromised(called, booked);
  if (arrivals === 'together') return { requests };

  const index = indexById(fleet.consumers);
  const calls = timedCallsOf(day, index, fleet);
  const seed = SHUFFLES * Number(day.date.replaceAll('-', ''));
  const seen =
    hasTrips(fleet) && !calls
      ? others.flatMap((other) => timedCallsOf(other, index, fleet)?.minutes ?? [])
      : [];
  const orderFor = (turn: number): CallOrder => {
    if (hasTrips(fleet))
      return clockOrder(called, loadsOf(fleet), calls, calls?.minutes ?? seen, seed + turn);
    return calls ? recordedOrder(called, calls) : shuffledOrder(called, seed + turn);
  };
  return {
    requests,
    orders: Array.from({ length: calls ? 1 : SHUFFLES }, (_, turn) => ({ ...orderFor(turn), booked })),
  };
}

/** The mean over the day's orders. */
export function playRecorded(
  sender: Sender,
  opening: Opening,
  day: RecordedDay,
  shouldStop?: ShouldStop,
): Played {
  if (!day.orders) return playTogether(sender, opening, day.requests);
  return meanPlayed(day.orders.map((order) => playOneByOne(sender, opening, order, shouldStop)));
}

/** `weights` add up to 1. Default: all alike. */
export function meanPlayed(plays: Played[], weights?: ArrayLike<number>): Played {
  const meanOf = (field: keyof Played): number =>
    plays.reduce((sum, played, at) => sum + played[field] * (weights?.[at] ?? 1), 0) /
    (weights ? 1 : plays.length);
  return {
    shortfall: meanOf('shortfall'),
    unmet: meanOf('unmet'),
    loanCost: meanOf('loanCost'),
    cost: meanOf('cost'),
  };
}
