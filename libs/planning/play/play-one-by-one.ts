import type { ShouldStop } from '#solver/model.js';
import type { CallOrder } from './call-order.js';
import type { Opening } from './opening.js';
import { PlayedDay } from './played-day.js';
import type { Played, Sender } from './sender.js';

const MINUTES_A_DAY = 1_440;

/**
 * Plays a day's calls through the rule that the server sends by, and releases nothing at the end. Where vehicles come
 * back, each return serves whoever waits. Otherwise a vehicle leaves only in answer to its consumer's own call.
 */
export function playOneByOne(
  sender: Sender,
  opening: Opening,
  calls: CallOrder,
  shouldStop?: ShouldStop,
): Played {
  const day = new PlayedDay(sender, opening);
  const { consumer, total, minutes, booked } = calls;
  const isSlow = sender.lookAhead !== undefined || sender.links.length > 0;
  if (booked) day.book(booked, minutes && 0);
  for (let call = 0; call < consumer.length && !(isSlow && shouldStop?.()); call++) {
    if (sender.clock && minutes) day.runUntil(minutes[call]);
    day.call(consumer[call], total[call] + (booked?.[consumer[call]] ?? 0), minutes?.[call]);
  }
  if (sender.clock && minutes) day.runUntil(MINUTES_A_DAY - 1);
  return day.result();
}
