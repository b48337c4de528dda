import type { Network, Split, Supply } from '../model.js';
import { apportion } from './apportion.js';
import { isFree, pinnedSplit, spareOf } from './supply.js';

/**
 * Keeps the pins, and shares the rest of the fleet in proportion to `claims`. What a full depot cannot hold
 * goes to the others, and if nobody with room has a claim, to the consumers alike, or else the depots.
 */
export function fillInProportion(network: Network, supply: Supply, claims: Split): Split {
  const split = pinnedSplit(supply);
  const consumers = split.direct.length;
  const isOpen = joined(supply.pinned).map((pin) => (isFree(pin) ? 1 : 0));
  const wanted = joined(claims);
  for (;;) {
    let open = wanted.map((claim, at) => (isOpen[at] ? claim : 0));
    for (const end of [consumers, open.length])
      if (!open.some((claim) => claim > 0)) open = open.map((_, at) => (isOpen[at] && at < end ? 1 : 0));
    if (!open.some((claim) => claim > 0)) return split;

    const shares = apportion(open, spareOf(supply, split), network.whole);
    const overfull = [...network.capacity.keys()].filter(
      (depot) => shares[consumers + depot] > network.capacity[depot],
    );
    for (const depot of overfull) {
      split.reserve[depot] = network.capacity[depot];
      isOpen[consumers + depot] = 0;
    }
    if (overfull.length > 0) continue;
    return {
      direct: split.direct.map((placed, consumer) => placed + shares[consumer]),
      reserve: split.reserve.map((placed, depot) => placed + shares[consumers + depot]),
    };
  }
}

function joined({ direct, reserve }: Split): Float64Array {
  const both = new Float64Array(direct.length + reserve.length);
  both.set(direct);
  both.set(reserve, direct.length);
  return both;
}
