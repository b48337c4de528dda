import type { Consumer } from '#documents/fleet.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { isClosedOn } from '#rules/calendar.js';
import { defined } from '#rules/figures.js';
import { exceeds, minus, plus } from '#rules/tolerances.js';
import { roundDown, roundUp, totalOf } from '#solver/rounding.js';
import { promisedIn, promisedTotalIn, raisedToPromised } from '../bookings/promised.js';
import { historyWindow } from '../history-window.js';
import type { OpenOutlook } from '../history/outlook.js';
import { demandOf } from './demand-of.js';

const DAYS_LEARNED = 56;

/** The problem's ranges for a day with this total, learned from its history if it asks for that, and raised to its order book. */
export function rangesOf(open: Problem, total: number, outlook: OpenOutlook | undefined): Ranges | undefined {
  const promised = promisedIn(open);
  const stated = open.ranges === 'history' ? undefined : open.ranges;
  if (open.ranges === 'history' && outlook?.records.some((day) => day.total > 0)) {
    const calls = learnRanges(outlook.calls, minus(total, promisedTotalIn(open)), outlook);
    promised?.forEach((demand, at) => {
      const { id } = open.fleet.consumers[at];
      calls[id] = { min: plus(calls[id].min!, demand), max: plus(calls[id].max!, demand) };
    });
    return calls;
  }
  if (!promised?.some((demand) => demand > 0)) return stated;
  const raised = raisedToPromised(open, stated, ['min']);
  if (!exceeds(totalOf(demandOf(open.fleet, total, raised).ranges!.min), total)) return raised;
  // The total cannot hold both the bookings and the stated minimums, and the bookings are certain.
  const maximums = Object.entries(stated!).map(([id, { max }]) => [id, defined({ max })] as const);
  return raisedToPromised(open, Object.fromEntries(maximums), ['min']);
}

/**
 * Each consumer's least and greatest share of a recent day, applied to the total. Every such day then fits
 * the ranges, so they can always add up. A consumer that was closed counts with what it might have asked for.
 */
function learnRanges(open: Problem, total: number, { records, days, profile }: OpenOutlook): Ranges {
  const { consumers, units } = open.fleet;
  const min = new Float64Array(consumers.length).fill(Infinity);
  const max = new Float64Array(consumers.length);
  const busy = records.filter((day) => day.total > 0);
  for (let day = Math.max(0, busy.length - DAYS_LEARNED); day < busy.length; day++) {
    const { date, requests } = busy[day];
    const counted = requests.map((request, at) =>
      isClosedOn(consumers[at], date) ? days[day].requests[at] : request || 0,
    );
    const dayTotal = totalOf(counted);
    counted.forEach((request, at) => {
      const scaled = (request / dayTotal) * total;
      min[at] = Math.min(min[at], scaled);
      max[at] = Math.max(max[at], scaled);
    });
  }

  const window = historyWindow(open).filter(({ date }) => date >= (busy.at(-DAYS_LEARNED) ?? busy[0]).date);
  const isListed = (consumer: Consumer): boolean =>
    window.some(({ date, requests }) => Object.hasOwn(requests, consumer.id) && !isClosedOn(consumer, date));
  const greatest = max.reduce((top, most) => Math.max(top, most));
  const ordinaryTotal = totalOf(profile.mean);
  const isWhole = units === 'whole' || profile.areCounts;
  return Object.fromEntries(
    consumers.map((consumer, at) => {
      // One with no recent record may ask for as much as any other, or for its usual share if that is more.
      const usual = (profile.mean[at] / ordinaryTotal) * total;
      const [least, most] = [min[at], isListed(consumer) ? max[at] : Math.max(greatest, usual)];
      return [
        consumer.id,
        isWhole ? { min: roundDown(least), max: roundUp(most) } : { min: least, max: most },
      ];
    }),
  );
}
