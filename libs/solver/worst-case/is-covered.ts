import { excessOf, roundUp, totalOf } from '../rounding.js';
import type { UncertaintySet, Network } from '../model.js';
import { coveredDemandOf } from './covered-demand.js';

/**
 * Whether the worst case holds for these requests. Shortfall never falls as a request rises, so it
 * holds for all that can be raised into requests that fit the total and the ranges.
 */
export function isCovered(network: Network, demand: UncertaintySet, requests: Float64Array): boolean {
  const { total, ranges } = coveredDemandOf(network, demand);
  const raised = requests.map((request, consumer) =>
    Math.max(network.whole ? roundUp(request) : request, ranges?.min[consumer] ?? 0),
  );
  const belowMax = raised.every(
    (request, consumer) => excessOf(request, ranges?.max[consumer] ?? total) === 0,
  );
  return belowMax && excessOf(totalOf(raised), total) === 0;
}
