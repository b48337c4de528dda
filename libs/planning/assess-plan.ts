import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { describePlacements } from '#rules/plan/placements.js';
import type { ManualSplit } from './arranging/place-as-given.js';
import { checkManualPlan, manualPlacements } from './check-manual-plan.js';
import { toVector } from './network-of.js';
import { planOf } from './plan-of.js';
import { finalPlan } from './plan-problem.js';
import { taskOf } from './task.js';

/**
 * A dispatcher's own split as a plan, with its worst case beside that of the solver's minimax plan.
 * The time limit and `isCancelled` loosen the bounds, and never make them untrue.
 */
export async function assessPlan(
  problem: Problem,
  manual: ManualSplit,
  isCancelled: () => boolean = () => false,
): Promise<Plan> {
  checkManualPlan(problem, manual);
  const asMinimax: Problem = { ...problem, method: 'minimax', hedge: undefined };
  const { lowerBound, worstCase: solverWorstCase, stoppedEarly } = await finalPlan(asMinimax, isCancelled);
  // One proof takes a bounded number of steps, so it is worth finishing even after the time limit.
  const task = taskOf(asMinimax, isCancelled);
  const { consumers, depots } = task.problem.fleet;
  const placements = manualPlacements(problem, manual);
  const { direct, reserve } = placements ? describePlacements(problem.fleet, [], placements) : manual;
  const split = { direct: toVector(consumers, direct), reserve: toVector(depots, reserve) };
  // A plan that hires more than the solver's may do better than any without.
  const hires = placements?.some(({ hirer }) => hirer !== undefined);
  const plan = await planOf(problem, task, { split, placements, lowerBound: hires ? undefined : lowerBound });
  return { ...plan, method: 'manual', solverWorstCase, ...(stoppedEarly && { stoppedEarly }) };
}
