import { totalOf } from '../rounding.js';
import { membersOf, type Network, type ShouldStop, type Split, type Supply } from '../model.js';
import { drain } from '../numeric/drain.js';
import { apportion } from '../placing/apportion.js';
import { placeSpare } from '../placing/place-spare.js';
import { splitForReserves } from '../placing/split-for-reserves.js';
import { copyOf, mostReserve, spareOf } from '../placing/supply.js';
import { divisibleOptimum } from './divisible-optimum.js';

/**
 * For a fleet with more than it needs: the reserves that cover the largest possible total. That is the
 * same problem again, with equal weights and a total that no split can cover.
 */
export function widestSplit(network: Network, supply: Supply, total: number, shouldStop: ShouldStop): Split {
  const unweighted = { ...network, weight: network.weight.map(() => 1) };
  const slowest = network.directRate.reduce((least, rate) => Math.min(least, rate));
  const beyondReach = total + supply.fleetSize * slowest;
  const { reserve } = drain(divisibleOptimum(unweighted, supply, beyondReach, shouldStop));
  return splitForReserves(network, supply, total, reserve);
}

/**
 * Each consumer that calls on a reserve may waste most of a whole vehicle on a part load. One more
 * vehicle for every such consumer but the first makes up for that, so leftovers go there first.
 */
export function padReserves(network: Network, supply: Supply, total: number, partial: Split): Split {
  const padding = partial.reserve.map((reserve, depot) => {
    const wasted = reserve > 0 ? Math.max(0, mostCallers(network, partial, total, depot) - 1) : 0;
    return Math.min(wasted, mostReserve(network, supply, depot) - reserve);
  });
  const spare = spareOf(supply, partial);
  const affordable = totalOf(padding) > spare ? apportion(padding, spare, true) : padding;
  const split = copyOf(partial);
  affordable.forEach((vehicles, depot) => (split.reserve[depot] += vehicles));
  return placeSpare(network, supply, total, split);
}

/** How many of a depot's consumers can ask for more than their direct vehicles serve, on one day. */
function mostCallers(network: Network, { direct }: Split, total: number, depot: number): number {
  const leastCalls = Float64Array.from(membersOf(network, depot), (consumer) =>
    network.reserveRate[consumer] > 0
      ? Math.floor(network.directRate[consumer] * direct[consumer]) + 1
      : Infinity,
  ).sort();
  let callers = 0;
  for (let left = total; callers < leastCalls.length && leastCalls[callers] <= left; callers++)
    left -= leastCalls[callers];
  return callers;
}
