import type { Plan } from '#documents/plan.js';
import { DEFAULT_TIME_LIMIT_SECONDS } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { secondsFor } from '#documents/sizing.js';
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
  size: ({ request }) => secondsFor(request),
  replan: ({ problem: { timeLimitSeconds = DEFAULT_TIME_LIMIT_SECONDS } }) => timeLimitSeconds,
  // The solver's own plan is made too, to stand beside the hand-made one.
  assess: () => 2 * DEFAULT_TIME_LIMIT_SECONDS,
};

const WIND_UP_MS = 500;
const CANCELLED_WITH_NO_PLAN =
  'Cancelled before so large a plan could be written out. Its iterations are kept. To get the best plan within some time, give timeLimitSeconds.';
/** In figures of history. A consumer costs as much to wind up as some days of its history do. */
const LARGE = { figures: 100_000, perConsumer: 20 };

function isLarge({ fleet, history = [] }: Problem): boolean {
  return fleet.consumers.length * (LARGE.perConsumer + history.length) > LARGE.figures;
}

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

  /** A cancelled search keeps its best plan, unless the problem is so large that writing it out would take long. */
  async plan(problem: Problem, control: Control): Promise<Plan> {
    const { cancelled, abandoned } = control;
    if (cancelled === undefined || !isLarge(problem)) return this.run('plan', problem, control);

    const ended = new AbortController();
    const giveUp = (): void => ended.abort(new SolverFailure(CANCELLED_WITH_NO_PLAN));
    let timer: NodeJS.Timeout | undefined;
    const until = { signal: ended.signal };
    abandoned?.throwIfAborted();
    abandoned?.addEventListener('abort', () => ended.abort(abandoned.reason), until);
    cancelled.addEventListener('abort', () => (timer = setTimeout(giveUp, WIND_UP_MS)), until);
    if (cancelled.aborted) giveUp();
    try {
      return await this.run('plan', problem, { ...control, abandoned: ended.signal });
    } finally {
      clearTimeout(timer);
      ended.abort();
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
