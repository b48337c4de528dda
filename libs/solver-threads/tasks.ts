import { tryPlanningAgain, type Replanning, type Standing } from '#planning/plan-again.js';
import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import type { SizingRequest, SizingResult } from '#documents/sizing.js';
import { assessPlan } from '#planning/assess-plan.js';
import { backtestDay, type BacktestDay, type BacktestDayResult } from '#planning/backtest/backtest-day.js';
import type { ManualSplit } from '#planning/arranging/place-as-given.js';
import { planProblem } from '#planning/plan-problem.js';
import { sizeFleet } from '#planning/sizing/size-fleet.js';
import type { TaskContext } from '#threads/serve-tasks.js';

/** Everything that a solver thread can be asked to do. */
export const TASKS = {
  async plan(problem: Problem, { isCancelled, report }: TaskContext): Promise<Plan> {
    const planning = planProblem(problem, isCancelled);
    let step = await planning.next();
    for (; !step.done; step = await planning.next()) await report(step.value);
    return step.value;
  },

  backtestDay(day: BacktestDay, { isCancelled }: TaskContext): Promise<BacktestDayResult> {
    return backtestDay(day, isCancelled);
  },

  size(
    { problem, request }: { problem: Problem; request: SizingRequest },
    { isCancelled }: TaskContext,
  ): Promise<SizingResult> {
    return sizeFleet(problem, request, isCancelled);
  },

  replan(
    { problem, standing }: { problem: Problem; standing: Standing },
    { isCancelled }: TaskContext,
  ): Promise<Replanning> {
    return tryPlanningAgain(problem, standing, isCancelled);
  },

  assess(
    { problem, split }: { problem: Problem; split: ManualSplit },
    { isCancelled }: TaskContext,
  ): Promise<Plan> {
    return assessPlan(problem, split, isCancelled);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
