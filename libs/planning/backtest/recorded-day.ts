import type { Arrivals } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { ShouldStop, Split } from '#solver/model.js';
import { timedCallsOf } from '../look-ahead/calls-of.js';
import { indexById, toVector } from '../network-of.js';
import { recordedOrder, shuffledOrder, type CallOrder } from '../play/call-order.js';
import { playOneByOne, playTogether, type Played, type Sender } from '../play/play-day.js';

const SHUFFLES = 10;

/** A past day's requests, and the orders in which they are played. There are none if they come together. */
export interface RecordedDay {
  requests: Float64Array;
  orders?: CallOrder[];
}

export function recordedDayOf(fleet: Fleet, day: HistoryDay, arrivals: Arrivals): RecordedDay {
  const requests = toVector(fleet.consumers, day.requests);
  if (arrivals === 'together') return { requests };
  const calls = timedCallsOf(day, indexById(fleet.consumers), fleet);
  if (calls) return { requests, orders: [recordedOrder(requests, calls)] };
  const seed = SHUFFLES * Number(day.date.replaceAll('-', ''));
  return {
    requests,
    orders: Array.from({ length: SHUFFLES }, (_, at) => shuffledOrder(requests, seed + at)),
  };
}

/** The mean over the day's orders. */
export function playRecorded(
  sender: Sender,
  split: Split,
  day: RecordedDay,
  shouldStop?: ShouldStop,
): Played {
  if (!day.orders) return playTogether(sender, split, day.requests);
  const plays = day.orders.map((order) => playOneByOne(sender, split, order, shouldStop));
  const meanOf = (field: keyof Played): number =>
    plays.reduce((sum, played) => sum + played[field], 0) / plays.length;
  return { shortfall: meanOf('shortfall'), unmet: meanOf('unmet'), loanCost: meanOf('loanCost') };
}
