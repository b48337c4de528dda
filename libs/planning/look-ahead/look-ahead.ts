import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import type { Board } from '#rules/sending/board.js';
import type { Prices } from '#documents/event-data.js';
import { isAtLeast } from '#rules/tolerances.js';
import { outlookOf } from '../history/outlook.js';
import type { DaySoFar } from './day-so-far.js';
import { DepotPrices, POOL_GAP, spareOf } from './depot-prices.js';
import { guideDaysOf, type GuideDay } from './guide-days.js';
import { makeOffers } from './make-offers.js';
import { RestOfDay } from './rest-of-day.js';

/** What a consumer is likely to add counts only in part, since a vehicle can also be sent when it calls again. */
const FILL_COUNTED = 0.25;

/** One day's pricing. Its answers depend on its arguments alone, so any node may build it, at any time. */
export interface LookAhead {
  /** For `send`. Undefined if nothing more is expected, so that nothing is held. */
  pricesFor(board: Board, soFar: DaySoFar): Prices | undefined;
  /** The consumers that the depot's vehicles are most likely kept for, likeliest first. */
  heldFor(board: Board, soFar: DaySoFar, depot: number, most?: number): number[];
}

const HOLDS_NOTHING: LookAhead = { pricesFor: () => undefined, heldFor: () => [] };

export function lookAheadFor(day: {
  /** As it is now, since boards go by its order. */
  fleet: Fleet;
  date: string;
  plan: Pick<Plan, 'totalDemand' | 'totalDemandEstimated'>;
  history: HistoryDay[];
}): LookAhead {
  const { fleet, date, plan, history } = day;
  const totalDemand = plan.totalDemandEstimated ? undefined : plan.totalDemand;
  const problem: Problem = { fleet, date, history, totalDemand };
  const outlook = outlookOf(problem);
  return lookAheadOver(outlook?.used ? guideDaysOf(problem, outlook) : [], totalDemand);
}

export function lookAheadOver(days: GuideDay[], total: number | undefined): LookAhead {
  if (days.length === 0) return HOLDS_NOTHING;
  const rest = new RestOfDay(days, total);
  const prices = new DepotPrices(rest);
  /** The mean of what the consumer has yet to ask for, counting no more than `most` of a day. */
  const meanUpTo = (consumer: number, most: number): number => {
    if (!rest.mayCall(consumer)) return 0;
    const row = rest.rowOf(consumer);
    let mean = 0;
    for (let day = 0; day < days.length; day++)
      mean += days[day].probability * Math.min(most, rest.coming[row + day]);
    return mean;
  };

  return {
    pricesFor(board, soFar) {
      if (!rest.moveTo(board.requests, soFar)) return undefined;
      return makeOffers(board, {
        curveAt: prices.on(board, soFar),
        likelyFill: (consumer, room) => FILL_COUNTED * meanUpTo(consumer, room),
      });
    },

    heldFor(board, soFar, depot, most = 3) {
      if (board.waiting[depot] === 0 || !rest.moveTo(board.requests, soFar)) return [];
      const { members, firstMember, weight, reserveRate } = board.network;
      const [{ price }] = prices.on(board, soFar)(depot);
      const borrowers = board.links.filter(({ from }) => from === depot);
      return [{ to: depot, cost: 0 }, ...borrowers]
        .flatMap(({ to, cost }) =>
          [...members.subarray(firstMember[to], firstMember[to + 1])].filter((consumer) =>
            isAtLeast(weight[consumer] * reserveRate[consumer], price + cost * POOL_GAP),
          ),
        )
        .map((consumer) => {
          const spare = spareOf(board, soFar, consumer);
          const need = meanUpTo(consumer, Infinity) - meanUpTo(consumer, Math.max(0, spare));
          return { consumer, stake: weight[consumer] * need };
        })
        .filter(({ stake }) => stake > 0)
        .sort((first, second) => second.stake - first.stake)
        .slice(0, most)
        .map(({ consumer }) => consumer);
    },
  };
}
