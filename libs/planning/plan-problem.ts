import { InputError } from '../documents/input-error.js';
import type { Iteration } from '../documents/iteration.js';
import type { Plan } from '../documents/plan.js';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../documents/planning-options.js';
import type { Problem } from '../documents/problem.js';
import { checkProblem } from './check-problem.js';
import { IterationLog } from './iteration-log.js';
import { classicSearch } from './methods/classic-search.js';
import { minimaxSearch, withRangedBound } from './methods/minimax-search.js';
import { planOf } from './plan-of.js';
import { taskOf, type Search, type Task } from './task.js';

/**
 * Plans one day, yielding at least one iteration on the way. At the time limit, or once `isCancelled`,
 * the best split so far becomes the plan, and its bounds are still true.
 */
export async function* planProblem(
  problem: Problem,
  isCancelled: () => boolean = () => false,
): AsyncGenerator<Iteration, Plan> {
  const deadline = performance.now() + 1000 * (problem.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS);
  let stoppedEarly = false;
  const shouldStop = (): boolean => (stoppedEarly ||= isCancelled() || performance.now() > deadline);

  checkProblem(problem);
  const task = taskOf(problem, shouldStop);
  const log = new IterationLog(problem.fleet);
  const search = searchFor(task);
  let step = await search.next();
  try {
    for (; !step.done; step = await search.next()) yield* log.offer(step.value);
  } finally {
    // A caller that leaves early must not leave a HiGHS model behind.
    if (!step.done) await search.return({ split: step.value.split });
  }

  const plan = planOf(task, await withRangedBound(task, step.value));
  // The paper's iteration ends on its own last step. Every other search ends on the plan and its bounds.
  if (task.method === 'classic') yield* log.flush();
  else
    yield log.iterationOf({
      split: step.value.split,
      lowerBound: plan.lowerBound,
      upperBound: plan.worstCase,
    });
  return stoppedEarly ? { ...plan, stoppedEarly } : plan;
}

/** The plan alone, for a caller with no use for the iterations. */
export async function finalPlan(problem: Problem, isCancelled?: () => boolean): Promise<Plan> {
  const planning = planProblem(problem, isCancelled);
  for (;;) {
    const step = await planning.next();
    if (step.done) return step.value;
  }
}

function searchFor(task: Task): Search {
  switch (task.method) {
    case 'minimax':
      return minimaxSearch(task);
    case 'classic':
      return classicSearch(task);
    default:
      throw new InputError({ field: 'method', message: 'Not available.', remedy: 'Use minimax or classic.' });
  }
}
