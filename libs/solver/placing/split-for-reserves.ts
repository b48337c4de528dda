import { excessOf, totalOf } from '../rounding.js';
import type { Network, Split, Supply } from '../model.js';
import { RESCALING_TOLERANCE } from '../tolerances.js';
import { apportion } from './apportion.js';
import { placeSpare } from './place-spare.js';
import { isFree, mostReserve, pinnedSplit, spareOf } from './supply.js';

/**
 * The best direct vehicles for the `wanted` reserves. Reserves that break a pin or a capacity, are
 * fractions in a whole fleet, or add up to more than there is, are first brought into line.
 */
export function splitForReserves(
  network: Network,
  supply: Supply,
  total: number,
  wanted: Float64Array,
): Split {
  const split = pinnedSplit(supply);
  const spare = spareOf(supply, split);
  const allowed = wanted.map((reserve, depot) => {
    if (!isFree(supply.pinned.reserve[depot])) return 0;
    return Math.min(network.whole ? Math.round(reserve) : reserve, mostReserve(network, supply, depot));
  });
  const affordable = totalOf(allowed) > spare ? apportion(allowed, spare, network.whole) : allowed;
  affordable.forEach((reserve, depot) => (split.reserve[depot] += reserve));
  return placeSpare(network, supply, total, split);
}

/**
 * A short cut for divisible vehicles and allowed reserves, when the level of shortfall that the direct
 * vehicles will reach is already known. Undefined if that level does not use up the fleet exactly.
 */
export function splitAtLevel(
  network: Network,
  supply: Supply,
  total: number,
  reserve: Float64Array,
  level: number,
): Split | undefined {
  const { weight, directRate, reserveRate, depotOf } = network;
  const pins = supply.pinned.direct;
  const direct = new Float64Array(weight.length);
  let [placed, pinned] = [0, 0];
  for (let consumer = 0; consumer < weight.length; consumer++) {
    if (isFree(pins[consumer])) {
      const borne = level / weight[consumer] + reserveRate[consumer] * reserve[depotOf[consumer]];
      if (borne < total) placed += direct[consumer] = excessOf(total, borne) / directRate[consumer];
    } else {
      pinned += direct[consumer] = pins[consumer];
    }
  }
  const stretch = (supply.fleetSize - pinned - totalOf(reserve)) / placed;
  if (!(Math.abs(stretch - 1) <= RESCALING_TOLERANCE)) return undefined;
  for (let consumer = 0; consumer < weight.length; consumer++)
    if (isFree(pins[consumer])) direct[consumer] *= stretch;
  return { direct, reserve };
}
