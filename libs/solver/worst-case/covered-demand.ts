import { roundDown, roundUp, totalOf } from '../rounding.js';
import type { UncertaintySet, Network } from '../model.js';

/**
 * The requests over which the guarantee is proved. In a whole fleet they are whole numbers, so a
 * fractional total is rounded up and ranges shrink to the whole numbers inside them. Ranges that no
 * whole-number requests fit are widened instead: a guarantee about no day at all would be worthless.
 */
export function coveredDemandOf(network: Network, demand: UncertaintySet): UncertaintySet {
  if (!network.whole) return demand;
  const total = roundUp(demand.total);
  if (demand.ranges === undefined) return { total };

  const atMostTotal = demand.ranges.max.map((most) => Math.min(most, total));
  const min = demand.ranges.min.map(roundUp);
  const max = atMostTotal.map(roundDown);
  const fits =
    min.every((least, consumer) => least <= max[consumer]) &&
    totalOf(min) <= roundDown(demand.total) &&
    totalOf(max) >= total;
  if (fits) return { total, ranges: { min, max } };
  return { total, ranges: { min: demand.ranges.min.map(roundDown), max: atMostTotal.map(roundUp) } };
}
