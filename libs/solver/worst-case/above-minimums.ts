import type { Network, ShouldStop, Split } from '../model.js';
import { totalOf } from '../rounding.js';
import { worstConcentratedDay } from './concentrated.js';
import { knapsackBound } from './knapsack-bound.js';
import { recourseOf, type Box } from './recourse.js';

/** Whether the ranges only say what each asks for at least, as bookings do. */
export function hasOnlyMinimums({ min, max }: Box, total: number): boolean {
  const free = total - totalOf(min);
  return max.every((most, consumer) => most - min[consumer] >= free);
}

/**
 * A ceiling for such ranges, from the day without ranges that is left once the minimums have used up direct vehicles.
 * A minimum that those do not cover counts as unmet, so the ceiling is tight unless the reserve would serve it.
 */
export function boundAboveMinimums(
  network: Network,
  { direct, reserve }: Split,
  { min }: Box,
  total: number,
  shouldStop: ShouldStop,
): { ceiling: number; days: Float64Array[] } {
  const { weight, directRate } = network;
  const left = direct.map((vehicles, consumer) => vehicles - min[consumer] / directRate[consumer]);
  const uncovered = totalOf(
    left.map((some, consumer) => Math.max(0, -some) * directRate[consumer] * weight[consumer]),
  );
  const rest = { direct: left.map((some) => Math.max(0, some)), reserve };
  const free = Math.max(0, total - totalOf(min));
  const { worstCase, witness } = worstConcentratedDay(network, rest, free);
  const { ceiling, days } =
    network.whole && free > 0
      ? knapsackBound(recourseOf(network, rest), free, shouldStop)
      : { ceiling: worstCase, days: [] };
  return {
    ceiling: uncovered + ceiling,
    days: [witness, ...days].map((day) => day.map((request, consumer) => request + min[consumer])),
  };
}
