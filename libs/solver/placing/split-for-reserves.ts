import { totalOf } from '../dust.js';
import type { Network, Split, Supply } from '../model.js';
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
