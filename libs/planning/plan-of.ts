import type { Plan } from '#documents/plan.js';
import { concentratedBound } from '#solver/minimax/minimax.js';
import { expectedShortfallOf } from '#solver/scenarios/mean-shortfall.js';
import { worstCaseOf } from '#solver/worst-case/worst-case.js';
import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import { planLikely } from './likely/plan-likely.js';
import { toFigures, toNonZeroFigures } from './network-of.js';
import type { Outcome, Task } from './task.js';

/** The plan for a method's outcome, with the bounds that the method left unproved. */
export function planOf(task: Task, outcome: Outcome): Plan {
  const { problem, network, supply, demand, outlook, shouldStop } = task;
  const { consumers, depots } = problem.fleet;
  const { split } = outcome;
  const lowerBound = outcome.lowerBound ?? concentratedBound(network, supply, demand.total, shouldStop);
  const { worstCase, witness } = outcome.guarantee ?? worstCaseOf(network, split, demand, shouldStop);
  const likely = planLikely(task, split);
  return {
    method: task.method,
    totalDemand: demand.total,
    ...(problem.totalDemand === undefined && { totalDemandEstimated: true }),
    fleetSize: supply.fleetSize,
    direct: toFigures(consumers, split.direct),
    reserve: toFigures(depots, split.reserve),
    worstCase,
    witness: toNonZeroFigures(consumers, witness),
    lowerBound: lowerBound >= worstCase * (1 - ACCUMULATED_ERROR) ? worstCase : lowerBound,
    ...(outlook && {
      expectedShortfall: expectedShortfallOf(network, outlook.scenarios, split),
      ...(likely && { likely }),
      ...(outlook.used && { history: outlook.used }),
    }),
    ...(task.ranges && { ranges: task.ranges }),
  };
}
