import { DEFAULT_TIME_LIMIT_SECONDS } from '#documents/planning-options.js';
import { DEFAULT_SIZING_SECONDS } from '#documents/sizing.js';
import { ThreadPool, type Control } from '#threads/thread-pool.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';

/** The solver could not finish. Trying the same input again would end the same way. */
export class SolverFailure extends Error {
  override readonly name: string = 'SolverFailure';
}

/** The time within which each task is meant to stop by itself. */
const SECONDS_ALLOWED: { [Name in TaskName]: (input: TaskInput<Name>) => number } = {
  plan: ({ timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS }) => timeLimitSeconds,
  // Each method makes a plan, and so does hindsight.
  backtestDay: ({ options: { methods, timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS } }) =>
    (methods.length + 1) * timeLimitSeconds,
  size: ({ request: { timeLimitSeconds = DEFAULT_SIZING_SECONDS } }) => timeLimitSeconds,
  // The solver's own plan is made too, to stand beside the hand-made one.
  assess: () => 2 * DEFAULT_TIME_LIMIT_SECONDS,
};

/** Runs the solver off the event loop, and ends a solve that outgrows its memory or far overruns its time. */
export class SolverThreads {
  private readonly pool: ThreadPool;

  constructor(
    memoryMb: number,
    private readonly overrunSeconds: number,
  ) {
    this.pool = new ThreadPool(new URL('./thread.js', import.meta.url), memoryMb, {
      outOfMemory: () =>
        new SolverFailure(`The solver needed more than ${memoryMb} MB. Raise HOLDBACK_SOLVER_MEMORY_MB.`),
      overdue: () =>
        new SolverFailure(
          `The solver was still busy ${overrunSeconds} seconds after its time limit. Raise timeLimitSeconds.`,
        ),
      crashed: (message) => new SolverFailure(`The solver stopped: ${message}`),
    });
  }

  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    control?: Control,
  ): Promise<TaskResult<Name>> {
    const mostSeconds = SECONDS_ALLOWED[task](input) + this.overrunSeconds;
    return this.pool.run(task, input, mostSeconds, control) as Promise<TaskResult<Name>>;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
