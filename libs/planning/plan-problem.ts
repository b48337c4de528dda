import type { Iteration } from '#documents/iteration.js';
import type { Plan } from '#documents/plan.js';
import { DEFAULT_TIME_LIMIT_SECONDS } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { arrangedSearch, needsArranging } from './arranging/arranged-search.js';
import { checkProblem } from './check-problem.js';
import { widening } from './closed-days.js';
import { IterationLog } from './iteration-log.js';
import { classicSearch } from './methods/classic-search.js';
import { hedgedSearch } from './methods/hedged-search.js';
import { historySearch } from './methods/history-search.js';
import { minimaxSearch } from './methods/minimax-search.js';
import { proportionalSearch } from './methods/proportional-search.js';
import { planOf } from './plan-of.js';
import { taskOf, type Outcome, type Search, type Task } from './task.js';

/**
 * Plans one day, yielding at least one iteration on the way. At the time limit, or once `isCancelled`,
 * the best split so far becomes the plan, and its bounds are still true.
 */
export async function* planProblem(
  problem: Problem,
  isCancelled: () => boolean = () => false,
): AsyncGenerator<Iteration, Plan> {
  const { task, hasStopped } = begin(problem, isCancelled);
  const log = new IterationLog(task.problem.fleet);
  const search = searchOf(task);
  let step = await search.next();
  try {
    for (; !step.done; step = await search.next()) yield* log.offer(step.value);
  } finally {
    // A caller that leaves early must not leave a HiGHS model behind.
    if (!step.done) await search.return({ split: step.value.split });
  }

  const plan = await planOf(problem, task, step.value);
  // These two end on their own last step. Every other search ends on the plan and its worst case.
  if (task.method === 'classic' || task.method === 'history') yield* log.flush();
  else
    yield log.iterationOf({
      split: step.value.split,
      lowerBound: plan.lowerBound,
      upperBound: plan.worstCase,
    });
  return hasStopped() ? { ...plan, stoppedEarly: true } : plan;
}

/** The plan alone, for a caller with no use for the iterations. */
export function finalPlan(problem: Problem, isCancelled?: () => boolean): Promise<Plan> {
  return resultOf(planProblem(problem, isCancelled));
}

/** The plan's vehicles alone, for a caller with no use for its bounds either. */
export async function finalSplit(
  problem: Problem,
  isCancelled: () => boolean = () => false,
): Promise<Outcome> {
  return splitFor(problem, begin(problem, isCancelled).task);
}

/** Over all of the problem's consumers, closed ones too. */
export async function splitFor(problem: Problem, task: Task): Promise<Outcome> {
  const { split, placements } = await resultOf(searchOf(task));
  return { split: { ...split, direct: widening(task.problem, problem)(split.direct) }, placements };
}

export async function resultOf<Result>(
  search: Generator<unknown, Result> | AsyncGenerator<unknown, Result>,
): Promise<Result> {
  for (;;) {
    const step = await search.next();
    if (step.done) return step.value;
  }
}

export function begin(
  problem: Problem,
  isCancelled: () => boolean,
): { task: Task; hasStopped: () => boolean } {
  const deadline = performance.now() + 1000 * (problem.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS);
  let stopped = false;
  const shouldStop = (): boolean => (stopped ||= isCancelled() || performance.now() > deadline);
  checkProblem(problem);
  return { task: taskOf(problem, shouldStop), hasStopped: () => stopped };
}

export function searchOf(task: Task): Search {
  return needsArranging(task) ? arrangedSearch(task, searchFor) : searchFor(task);
}

/** The method's search on the paper's day. */
export function searchFor(task: Task): Search {
  switch (task.method) {
    case 'minimax':
      return minimaxSearch(task);
    case 'classic':
      return classicSearch(task);
    case 'history':
      return task.problem.hedge === undefined ? historySearch(task) : hedgedSearch(task, task.problem.hedge);
    case 'proportional':
      return proportionalSearch(task);
  }
}
