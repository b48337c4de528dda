import { excessOf, roundUp } from '../rounding.js';
import { membersOf, type Network, type Split, type Supply } from '../model.js';
import { apportion } from './apportion.js';
import { waterFill } from './water-filling.js';
import { copyOf, coverOf, isFree, mostReserve, spareOf } from './supply.js';

/**
 * Adds the rest of the fleet to `partial`, for the least shortfall on a day when one consumer asks for
 * all of `total`. The vehicles go direct, or to the depots if every consumer is pinned.
 */
export function placeSpare(network: Network, supply: Supply, total: number, partial: Split): Split {
  const split = copyOf(partial);
  if (spareOf(supply, split) === 0) return split;
  if (supply.pinned.direct.some(isFree)) {
    levelShortfalls(network, supply, total, split);
    widenCover(network, supply, split);
  } else {
    const usefulMembers = split.reserve.map(
      (_, depot) => membersOf(network, depot).filter((member) => network.reserveRate[member] > 0).length,
    );
    addToReserves(network, supply, usefulMembers, split);
    addToReserves(network, supply, usefulMembers.fill(1), split);
  }
  return split;
}

/** The paper's direct vehicles for given reserves: the greatest shortfalls come down to one level. */
function levelShortfalls(network: Network, supply: Supply, total: number, split: Split): void {
  const { weight, directRate, whole } = network;
  const shortfall = new Float64Array(weight.length).fill(-Infinity);
  const drop = new Float64Array(weight.length);
  const toCoverAll = new Float64Array(weight.length);
  let wanted = 0;
  for (let consumer = 0; consumer < weight.length; consumer++) {
    const unmet = excessOf(total, coverOf(network, split, consumer));
    if (unmet === 0 || !isFree(supply.pinned.direct[consumer])) continue;
    shortfall[consumer] = weight[consumer] * unmet;
    drop[consumer] = weight[consumer] * directRate[consumer];
    toCoverAll[consumer] = whole ? roundUp(unmet / directRate[consumer]) : unmet / directRate[consumer];
    wanted += toCoverAll[consumer];
  }
  const spare = spareOf(supply, split);
  addTo(split.direct, wanted <= spare ? toCoverAll : waterFill(shortfall, drop, spare, whole));
}

/** Once the total is covered, a vehicle helps most where a larger total would first be felt. */
function widenCover(network: Network, supply: Supply, split: Split): void {
  const spare = spareOf(supply, split);
  if (spare === 0) return;
  const narrowness = supply.pinned.direct.map((pin, consumer) =>
    isFree(pin) ? -coverOf(network, split, consumer) : -Infinity,
  );
  addTo(split.direct, waterFill(narrowness, network.directRate, spare, network.whole));
}

/** Shares the spare vehicles among the depots in proportion to `claims`, as far as they have room. */
function addToReserves(network: Network, supply: Supply, claims: Float64Array, split: Split): void {
  for (let overflowed = true; overflowed;) {
    const open = claims.map((claim, depot) =>
      split.reserve[depot] < mostReserve(network, supply, depot) ? claim : 0,
    );
    if (!open.some((claim) => claim > 0)) return;
    overflowed = false;
    for (const [depot, share] of apportion(open, spareOf(supply, split), network.whole).entries()) {
      const wanted = split.reserve[depot] + share;
      split.reserve[depot] = Math.min(wanted, mostReserve(network, supply, depot));
      overflowed ||= split.reserve[depot] < wanted;
    }
  }
}

function addTo(vehicles: Float64Array, more: Float64Array): void {
  for (let index = 0; index < vehicles.length; index++) vehicles[index] += more[index];
}
