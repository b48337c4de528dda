// Let C_j(λ) be such that a share s of the total causes at most s·C_j(λ) at depot j, at the price λ. The depots'
// shares add up to 1, so no day is worse than the greatest C_j(λ) over all depots and prices.
//
// A few prices bound all the others. Each v is concave in λ and not negative at 0, so above a probe C grows at
// most in proportion to λ. Below a probe v can only be less, so C rises only by what −λR gives back.
import type { ShouldStop } from '../model.js';
import { ContinuousKnapsack } from './continuous-knapsack.js';
import { Effort } from './effort.js';
import { HighestFirst } from '../numeric/highest-first.js';
import { cheapestLoadAt, type Recourse } from './recourse.js';

const CLOSE_ENOUGH = 1.0001;
const PROBES_PER_CONSUMER = 24;
const LEAST_WORK = 5e4;
const DAYS_OFFERED = 2;

/** A depot's ceiling at one price. Below that price it rises by at most `rise` for each unit. */
interface Probe {
  depot: number;
  price: number;
  ceiling: number;
  rise: number;
}

/** The prices between two probes, the most that they can give, and the price to probe next. */
interface Span {
  low: Probe | undefined;
  high: Probe;
  ceiling: number;
  next: number;
}

/**
 * A ceiling for a whole fleet of any size, without ranges, and some bad days to try.
 * It probes prices, always in the span that could hide the most.
 */
export function knapsackBound(
  recourse: Recourse,
  total: number,
  shouldStop: ShouldStop,
): { ceiling: number; days: Float64Array[] } {
  const { firstMember } = recourse;
  const curve = new ContinuousKnapsack(recourse, total);
  const effort = new Effort(LEAST_WORK + PROBES_PER_CONSUMER * recourse.weight.length, shouldStop);
  const spans = new HighestFirst<Span>();
  const probes = new HighestFirst<Probe>();
  const probeAt = (depot: number, price: number, lowestPrice: number): Probe => {
    curve.draw(depot, price);
    effort.spent += firstMember[depot + 1] - firstMember[depot];
    const ceiling = curve.ceilingAt(price);
    const rise = price > lowestPrice ? (curve.ceilingAt(lowestPrice) - ceiling) / (price - lowestPrice) : 0;
    const probe = { depot, price, ceiling, rise };
    probes.push(probe);
    return probe;
  };

  for (let depot = 0; depot < recourse.reserve.length; depot++)
    spans.push(spanOf(undefined, probeAt(depot, dearestLoad(recourse, depot, total), 0)));

  const highestProbed = (): number => probes.peek()?.ceiling ?? 0;
  for (let span = spans.peek(); span !== undefined; span = spans.peek()) {
    if (span.ceiling <= highestProbed() * CLOSE_ENOUGH || effort.isUsedUp) break;
    spans.pop();
    const { low, high, next } = span;
    // No price between 0 and the cheapest load can be the best, so the way down ends there.
    const floor = low === undefined ? Math.min(high.price, cheapestLoadAt(recourse, high.depot)) : 0;
    const isFloor = low === undefined && (next <= floor || high.ceiling === 0);
    const middle = probeAt(high.depot, isFloor ? floor : next, low?.price ?? 0);
    if (isFloor) probeAt(high.depot, 0, 0);
    else spans.push(spanOf(low, middle));
    if (middle.price < high.price) spans.push(spanOf(middle, high));
  }

  const ceiling = Math.max(highestProbed(), spans.peek()?.ceiling ?? 0);
  const days: Float64Array[] = [];
  for (let probe = probes.pop(); probe !== undefined && days.length < DAYS_OFFERED; probe = probes.pop()) {
    curve.draw(probe.depot, probe.price);
    days.push(curve.worstDay());
  }
  return { ceiling, days };
}

/** A ceiling grows at most in proportion to the price. The span's peak is where that meets the fall to `high`. */
function spanOf(low: Probe | undefined, high: Probe): Span {
  const fromHigh = (price: number): number => high.ceiling + high.rise * (high.price - price);
  if (low === undefined) return { low, high, ceiling: fromHigh(0), next: high.price / 3 };

  const growth = low.ceiling / low.price;
  const meeting = growth + high.rise > 0 ? fromHigh(0) / (growth + high.rise) : low.price;
  const peak = Math.max(low.price, Math.min(high.price, meeting));
  const margin = (high.price - low.price) / 8;
  const next = Math.max(low.price + margin, Math.min(high.price - margin, peak));
  return { low, high, ceiling: Math.min(growth * peak, fromHigh(peak)), next };
}

function dearestLoad(recourse: Recourse, depot: number, total: number): number {
  const { members, firstMember, weight, reserveRate, cover } = recourse;
  let dearest = 0;
  for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++) {
    const consumer = members[slot];
    dearest = Math.max(dearest, weight[consumer] * Math.min(reserveRate[consumer], total - cover[consumer]));
  }
  return dearest;
}
