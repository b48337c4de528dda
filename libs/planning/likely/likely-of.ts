import type { Arrivals } from '#documents/backtest.js';
import type { Plan } from '#documents/plan.js';
import type { ShouldStop, Split } from '#solver/model.js';
import type { GuideDay } from '../look-ahead/guide-days.js';
import { recordedOrder, shuffledOrder, type CallOrder } from '../play/call-order.js';
import { playOneByOne, playTogether, type Played, type Sender } from '../play/play-day.js';

export const FEWEST_DAYS_FOR_LIKELY = 14;
const CONFIDENCE = 0.9;

/** Calls times the fleet's size that may be played with the fleet's own rule, which is slow beside the others. */
const MOST_WORK = 200_000;
const WORK_OF_A_CALL = 100;
/** For a fleet too large for that. */
const USUAL_LOSS = 0.5;

export interface Outcome extends Played {
  probability: number;
  demand: number;
}

/** The shortfall that the split should stay within on nine days in ten. It is a forecast, and proves nothing. */
export function likelyOf(
  sender: Sender,
  split: Split,
  days: GuideDay[],
  arrivals: Arrivals,
  shouldStop: ShouldStop = () => false,
): Plan['likely'] {
  const together: Played[] = [];
  for (const { requests } of days) {
    if (shouldStop()) return undefined;
    together.push(playTogether(sender, split, requests));
  }
  const played = arrivals === 'together' ? together : oneByOne(sender, split, days, together);
  const effectiveDays = 1 / days.reduce((sum, { probability }) => sum + probability ** 2, 0);
  const level = Math.min(1, CONFIDENCE * (1 + 1 / effectiveDays));
  const quantileOf = (figures: number[]): number => quantile(figures, days, level);
  return {
    confidence: CONFIDENCE,
    shortfall: quantileOf(played.map(({ shortfall }) => shortfall)),
    servedShare: 1 - quantileOf(played.map(({ unmet }, day) => unmet / (days[day].total || 1))),
  };
}

/**
 * Look-ahead and loans leave a day somewhere between its best allocation and plain first come. A few days are
 * played in full to find where, and the rest are put at the same place.
 */
function oneByOne(sender: Sender, split: Split, days: GuideDay[], together: Played[]): Played[] {
  const orders = days.map(({ requests, calls }, day): CallOrder =>
    calls ? recordedOrder(requests, calls) : shuffledOrder(requests, day),
  );
  const plain = { network: sender.network, links: [] };
  const firstCome = orders.map((order) => playOneByOne(plain, split, order));
  if (!sender.lookAhead && sender.links.length === 0) return firstCome;

  const gapOf = (day: number): number => firstCome[day].shortfall - together[day].shortfall;
  const inFull = new Map<number, Played>();
  let [work, lost, atStake] = [0, 0, 0];
  for (const day of [...days.keys()].sort(
    (first, second) => firstCome[second].shortfall - firstCome[first].shortfall,
  )) {
    work += orders[day].consumer.length * (WORK_OF_A_CALL + split.direct.length + sender.links.length);
    if (work > MOST_WORK * (inFull.size < 2 ? 5 : 1)) break;
    inFull.set(day, playOneByOne(sender, split, orders[day]));
    lost += inFull.get(day)!.shortfall - together[day].shortfall;
    atStake += gapOf(day);
  }
  const loss = atStake > 0 ? Math.max(0, Math.min(1, lost / atStake)) : USUAL_LOSS;
  const between = (day: number, field: keyof Played): number =>
    together[day][field] + loss * (firstCome[day][field] - together[day][field]);
  return days.map(
    (_, day) =>
      inFull.get(day) ?? { shortfall: between(day, 'shortfall'), unmet: between(day, 'unmet'), loanCost: 0 },
  );
}

function quantile(figures: number[], days: GuideDay[], level: number): number {
  const order = [...figures.keys()].sort((first, second) => figures[first] - figures[second]);
  let below = 0;
  return figures[order.find((day) => (below += days[day].probability) >= level) ?? order.at(-1)!];
}
