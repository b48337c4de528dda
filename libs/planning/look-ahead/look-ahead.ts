import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import type { Board } from '#rules/sending/board.js';
import type { Prices } from '#documents/event-data.js';
import { exceeds, isAtLeast, minus, totalOf } from '#rules/tolerances.js';
import { promisedTotalIn } from '../bookings/promised.js';
import { outlookOf } from '../history/outlook.js';
import { clockOrdersOf } from '../play/clock-days.js';
import { clockOf, hasTrips } from '../play/sender.js';
import type { DaySoFar } from './day-so-far.js';
import { DepotPrices, PRICE_GAP, spareOf } from './depot-prices.js';
import { guideDaysOf, type GuideDay } from './guide-days.js';
import { makeOffers } from './make-offers.js';
import type { PriceCurve } from './price-curve.js';
import { RestOfDay } from './rest-of-day.js';
import { TripPrices } from './trip-prices.js';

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

interface PlannedDay {
  /** As it is now, since boards go by its order. */
  fleet: Fleet;
  date: string;
  plan: Pick<Plan, 'totalDemand' | 'totalDemandEstimated' | 'bookings' | 'carried'>;
  history: HistoryDay[];
}

export function lookAheadFor(day: PlannedDay): LookAhead {
  return [...lookAheadInSteps(day)].at(-1)!;
}

/** Only its last step gives anything. */
export function* lookAheadInSteps(day: PlannedDay): Generator<LookAhead | undefined> {
  yield;
  const { fleet, date, plan, history } = day;
  const totalDemand = plan.totalDemandEstimated ? undefined : plan.totalDemand;
  const problem: Problem = {
    fleet,
    date,
    history,
    totalDemand,
    bookings: plan.bookings,
    carried: plan.carried,
  };
  const outlook = outlookOf(problem);
  yield;
  const days = outlook?.used ? guideDaysOf(outlook) : [];
  yield;
  yield lookAheadOver(problem, days);
}

/** `days` hold the problem's calls alone. */
export function lookAheadOver(problem: Problem, days: GuideDay[]): LookAhead {
  if (days.length === 0) return HOLDS_NOTHING;
  const { fleet, totalDemand } = problem;
  const promised = promisedTotalIn(problem);
  const rest = new RestOfDay(days, totalDemand && minus(totalDemand, promised), promised);
  const trips = hasTrips(fleet) ? new TripPrices(clockOf(fleet)!, clockOrdersOf(fleet, days)) : undefined;
  const prices = new DepotPrices(rest);
  // A consumer whose vehicles come back calls again and again, whether or not the history has times.
  const expectsMore = ({ requests }: Board, soFar: DaySoFar): boolean =>
    rest.moveTo(requests, soFar) ||
    (trips !== undefined && exceeds(totalDemand ?? Infinity, totalOf(requests)));
  const curvesOn = (board: Board, soFar: DaySoFar): ((pool: number) => PriceCurve) => {
    const forTheDay = prices.on(board, soFar);
    return (pool) => belowHiring(board, pool, trips?.curveOf(board, soFar, pool) ?? forTheDay(pool));
  };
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
      if (!expectsMore(board, soFar)) return undefined;
      return makeOffers(board, {
        curveAt: curvesOn(board, soFar),
        likelyFill: (consumer, room) => FILL_COUNTED * meanUpTo(consumer, room),
      });
    },

    heldFor(board, soFar, depot, most = 3) {
      if (board.waiting[depot] === 0 || !expectsMore(board, soFar)) return [];
      const { members, firstMember, weight, reserveRate } = board.network;
      const [{ price }] = curvesOn(board, soFar)(depot);
      const borrowers = board.links.filter(({ from }) => from === depot);
      return [{ to: depot, cost: 0 }, ...borrowers]
        .flatMap(({ to, cost }) =>
          [...members.subarray(firstMember[to], firstMember[to + 1])].filter((consumer) =>
            isAtLeast(weight[consumer] * reserveRate[consumer], price + cost * PRICE_GAP),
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

/** A vehicle is worth no more than one that could be hired in its place. */
function belowHiring(
  { links, waiting, firstHirer = Infinity }: Board,
  pool: number,
  curve: PriceCurve,
): PriceCurve {
  if (firstHirer >= waiting.length) return curve;
  const hires = links.filter(
    ({ from, to }) => from >= firstHirer && to === pool && waiting[from] >= waiting[pool],
  );
  const cheapest = Math.min(...hires.map(({ cost }) => cost));
  return curve.map(({ upTo, price }) => ({ upTo, price: Math.min(price, cheapest) }));
}
