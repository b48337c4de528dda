import { shortfallOf } from '../allocate.js';
import type { Demand, Guarantee, Network, ShouldStop, Split } from '../model.js';
import { worstConcentratedDay } from './concentrated.js';
import { coveredDemandOf } from './covered-demand.js';

/** A ceiling on the split's shortfall that is never too low, and the worst requests found. */
export function worstCaseOf(
  network: Network,
  split: Split,
  demand: Demand,
  _shouldStop: ShouldStop,
): Guarantee {
  // A reserve can only help, so leaving whole vehicles' reserve out is safe.
  const counted = network.whole ? { ...split, reserve: split.reserve.map(() => 0) } : split;
  const { worstCase } = worstConcentratedDay(network, counted, coveredDemandOf(network, demand).total);
  let { witness } = worstConcentratedDay(network, split, demand.total);
  if (demand.ranges !== undefined) {
    const { min, max } = demand.ranges;
    let left = min.reduce((rest, least) => rest - least, demand.total);
    witness = min.map((least, consumer) => {
      const added = Math.max(0, Math.min(left, max[consumer] - least));
      left -= added;
      return least + added;
    });
  }
  return { worstCase, witness, reached: shortfallOf(network, split, witness) };
}
