import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { checkManualPlan, type ManualSplit } from './check-manual-plan.js';
import { withClosed } from './closed-days.js';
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
  const split = { direct: toVector(consumers, manual.direct), reserve: toVector(depots, manual.reserve) };
  const plan = withClosed(problem, planOf(task, { split, lowerBound }));
  return { ...plan, method: 'manual', solverWorstCase, ...(stoppedEarly && { stoppedEarly }) };
}
