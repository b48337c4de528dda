import { Worker } from 'node:worker_threads';
import { InputError } from '../documents/input-error.js';
import type { Iteration } from '../documents/iteration.js';
import type { GoOn, Order, Report } from './messages.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';

/** The solver could not finish. Trying the same input again would end the same way. */
export class SolverFailure extends Error {
  override readonly name: string = 'SolverFailure';
}

export interface Control {
  /** Wind up, and return the best so far. */
  cancelled?: AbortSignal;
  /** Nobody wants the result any more: end the thread. */
  abandoned?: AbortSignal;
  onIteration?: (iteration: Iteration) => Promise<void>;
}

const MOST_IDLE_THREADS = 4;

/** Runs the solver off the event loop. Threads are kept warm, since loading HiGHS costs more than most solves. */
export class SolverThreads {
  private readonly idle = new Set<Worker>();

  constructor(private readonly memoryMb: number) {}

  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    control: Control = {},
  ): Promise<TaskResult<Name>> {
    control.abandoned?.throwIfAborted();
    const thread = this.takeThread();
    const finished = new AbortController();
    try {
      const result = await this.converse(thread, { task, input }, control, finished.signal);
      this.release(thread);
      return result as TaskResult<Name>;
    } catch (error) {
      // After any other failure the thread may be busy still, or its HiGHS unsound.
      if (error instanceof InputError) this.release(thread);
      else await thread.terminate();
      throw error;
    } finally {
      finished.abort();
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.idle].map((thread) => thread.terminate()));
  }

  private converse(
    thread: Worker,
    order: Omit<Order, 'cancelFlag'>,
    { cancelled, abandoned, onIteration }: Control,
    finished: AbortSignal,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
      const cancel = (): unknown => Atomics.store(cancelFlag, 0, 1);
      if (cancelled?.aborted) cancel();
      cancelled?.addEventListener('abort', cancel, { signal: finished });
      abandoned?.addEventListener('abort', () => reject(abandoned.reason as Error), { signal: finished });

      const goOn = (): void => thread.postMessage('go on' satisfies GoOn);
      const onCrash = (error: Error): void => reject(this.failureOf(error));
      const onReport = (report: Report): void => {
        if (report.kind === 'iteration') Promise.resolve(onIteration?.(report.iteration)).then(goOn, reject);
        else if (report.kind === 'result') resolve(report.result);
        else if (report.kind === 'bad-input') reject(new InputError(report.issues));
        else reject(new SolverFailure(report.message));
      };
      thread.on('message', onReport).on('error', onCrash);
      finished.addEventListener('abort', () => thread.off('message', onReport).off('error', onCrash));
      thread.postMessage({ ...order, cancelFlag } satisfies Order);
    });
  }

  private failureOf({ code, message }: NodeJS.ErrnoException): SolverFailure {
    return new SolverFailure(
      code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? `The solver needed more than ${this.memoryMb} MB. Raise HOLDBACK_SOLVER_MEMORY_MB.`
        : `The solver stopped: ${message}`,
    );
  }

  private takeThread(): Worker {
    const [warm] = this.idle;
    if (this.idle.delete(warm)) return warm;
    const thread = new Worker(new URL('./thread.js', import.meta.url), {
      resourceLimits: { maxOldGenerationSizeMb: this.memoryMb },
    });
    const forget = (): unknown => this.idle.delete(thread);
    return thread.on('error', forget).on('exit', forget);
  }

  private release(thread: Worker): void {
    if (this.idle.size < MOST_IDLE_THREADS) this.idle.add(thread);
    else void thread.terminate();
  }
}
