import type { Arrivals } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { ShouldStop } from '#solver/model.js';
import { withPromised } from '../bookings/promised.js';
import type { GuideDay } from '../look-ahead/guide-days.js';
import { recordedOrder, shuffledOrder, type CallOrder } from '../play/call-order.js';
import { clockOrdersOf } from '../play/clock-days.js';
import type { Opening } from '../play/opening.js';
import { playOneByOne } from '../play/play-one-by-one.js';
import { playTogether } from '../play/play-together.js';
import { hasTrips, plainly, type Played, type Sender } from '../play/sender.js';

export interface Prospect {
  fleet: Fleet;
  sender: Sender;
  arrivals: Arrivals;
  /** Of the calls alone. */
  days: GuideDay[];
  promised?: Float64Array;
  isTotalKnown: boolean;
}

type Outcome = Pick<Played, 'shortfall' | 'unmet'>;

/** Consumers and links, times days. A larger fleet is played without its loans, which errs on the safe side. */
const MOST_LENDING_CELLS = 200_000;

/** Calls times their cost, which grows with the fleet. The second limit is for the first two days played. */
const [USUAL_WORK, MOST_WORK] = [200_000, 1_000_000];
const WORK_OF_A_CALL = 100;
/** Where a fleet that is too large for even that is taken to lie between the best and first come. */
const USUAL_LOSS = 0.5;

/** How the split does on each day. Undefined if it is told to stop. */
export function playGuideDays(
  prospect: Prospect,
  opening: Opening,
  shouldStop: ShouldStop,
): Outcome[] | undefined {
  const { fleet, sender: own, days, arrivals, promised: booked } = prospect;
  const plain = plainly(own);
  const isSmall = (opening.direct.length + own.links.length) * days.length <= MOST_LENDING_CELLS;
  const sender = isSmall ? own : { ...own, links: plain.links };
  const byClock = arrivals === 'one-by-one' && hasTrips(fleet) && clockOrdersOf(fleet, days, booked);
  const [best, firstCome, orders]: [Outcome[], Played[], CallOrder[]] = [[], [], []];
  for (const [day, { requests, calls }] of days.entries()) {
    if (shouldStop()) return undefined;
    best.push(
      byClock ? { shortfall: 0, unmet: 0 } : playTogether(sender, opening, withPromised(requests, booked)),
    );
    if (arrivals === 'together') continue;
    if (byClock) orders.push(byClock[day].order);
    else orders.push({ ...(calls ? recordedOrder(requests, calls) : shuffledOrder(requests, day)), booked });
    firstCome.push(playOneByOne(plain, opening, orders[day]));
  }
  if (arrivals === 'together') return best;
  if (!sender.lookAhead && sender.links.length === plain.links.length) return firstCome;

  // Look-ahead and loans are slow to play, and leave a day between its best and plain first come.
  // The worst days are played in full to find where, and the rest are put at the same place.
  const inFull = new Map<number, Played>();
  let [work, lost, atStake] = [0, 0, 0];
  for (const day of [...days.keys()].sort(
    (one, other) => firstCome[other].shortfall - firstCome[one].shortfall,
  )) {
    work += orders[day].consumer.length * (WORK_OF_A_CALL + opening.direct.length + sender.links.length);
    if (work > (inFull.size < 2 ? MOST_WORK : USUAL_WORK)) break;
    inFull.set(day, playOneByOne(sender, opening, orders[day]));
    lost += inFull.get(day)!.shortfall - best[day].shortfall;
    atStake += firstCome[day].shortfall - best[day].shortfall;
  }
  const loss = atStake > 0 ? Math.max(0, Math.min(1, lost / atStake)) : byClock ? 1 : USUAL_LOSS;
  const between = (day: number, field: keyof Outcome): number =>
    best[day][field] + loss * (firstCome[day][field] - best[day][field]);
  return days.map(
    (_, day) => inFull.get(day) ?? { shortfall: between(day, 'shortfall'), unmet: between(day, 'unmet') },
  );
}
