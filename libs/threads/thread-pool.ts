import { Worker } from 'node:worker_threads';
import { InputError } from '#documents/input-error.js';
import type { Iteration } from '#documents/iteration.js';
import { TableRefusal } from '#documents/table.js';
import type { GoOn, Order, Report } from './messages.js';

export interface Control {
  /** Wind up, and return the best so far. */
  cancelled?: AbortSignal;
  /** Nobody wants the result any more: end the thread. */
  abandoned?: AbortSignal;
  onIteration?: (iteration: Iteration) => Promise<void>;
  more?: () => Promise<unknown>;
}

/** The errors with which a pool's tasks end, in the words of whoever uses it. */
export interface Failures {
  outOfMemory: () => Error;
  overdue: (seconds: number) => Error;
  crashed: (message: string) => Error;
}

const MOST_IDLE_THREADS = 4;

/** Runs tasks off the event loop, within limits. Threads are kept warm, since starting one costs more than most tasks. */
export class ThreadPool {
  private readonly idle = new Set<Worker>();

  /** `script` calls `serveTasks`. */
  constructor(
    private readonly script: URL,
    private readonly memoryMb: number,
    private readonly failures: Failures,
  ) {}

  /** The thread is ended after `mostSeconds` of work. Waiting for `onIteration` does not count. */
  async run(task: string, input: unknown, mostSeconds: number, control: Control = {}): Promise<unknown> {
    control.abandoned?.throwIfAborted();
    const thread = this.takeThread();
    const finished = new AbortController();
    try {
      const result = await this.converse(thread, { task, input }, mostSeconds, control, finished.signal);
      this.release(thread);
      return result;
    } catch (error) {
      // After any other failure the thread may be busy still, or its HiGHS unsound.
      if (error instanceof InputError) this.release(thread);
      // A thread in the middle of one long step, such as reading its input, is slow to end.
      else if (control.abandoned?.aborted) void thread.terminate();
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
    mostSeconds: number,
    { cancelled, abandoned, onIteration, more }: Control,
    finished: AbortSignal,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
      const cancel = (): unknown => Atomics.store(cancelFlag, 0, 1);
      if (cancelled?.aborted) cancel();
      cancelled?.addEventListener('abort', cancel, { signal: finished });
      abandoned?.addEventListener('abort', () => reject(abandoned.reason as Error), { signal: finished });

      const countdown = new Countdown(mostSeconds, () => reject(this.failures.overdue(mostSeconds)));
      const goOnAfter = async (work: Promise<unknown> | undefined): Promise<void> => {
        countdown.pause();
        const part = await work;
        if (finished.aborted) return;
        countdown.resume();
        thread.postMessage({ more: part } satisfies GoOn);
      };
      const onCrash = ({ code, message }: NodeJS.ErrnoException): void =>
        onReport(
          code === 'ERR_WORKER_OUT_OF_MEMORY' ? { kind: 'out-of-memory' } : { kind: 'failure', message },
        );
      const onReport = (report: Report): void => {
        if (report.kind === 'iteration') goOnAfter(onIteration?.(report.iteration)).catch(reject);
        else if (report.kind === 'wants-more') goOnAfter(more?.()).catch(reject);
        else if (report.kind === 'result') resolve(report.result);
        else if (report.kind === 'out-of-memory') reject(this.failures.outOfMemory());
        else if (report.kind === 'failure') reject(this.failures.crashed(report.message));
        else {
          const { issues, message, table } = report;
          const error = table
            ? new TableRefusal(issues, table.choices, table.sample)
            : new InputError(issues);
          reject(Object.assign(error, { message }));
        }
      };
      thread.on('message', onReport).on('error', onCrash);
      finished.addEventListener('abort', () => {
        countdown.pause();
        thread.off('message', onReport).off('error', onCrash);
      });
      thread.postMessage({ ...order, cancelFlag } satisfies Order);
      countdown.resume();
    });
  }

  private takeThread(): Worker {
    const [warm] = this.idle;
    if (this.idle.delete(warm)) return warm;
    const { script, memoryMb } = this;
    const thread = new Worker(script, {
      workerData: { memoryMb },
      resourceLimits: { maxOldGenerationSizeMb: memoryMb },
    });
    const forget = (): unknown => this.idle.delete(thread);
    return thread.on('error', forget).on('exit', forget);
  }

  private release(thread: Worker): void {
    if (this.idle.size < MOST_IDLE_THREADS) this.idle.add(thread);
    else void thread.terminate();
  }
}

class Countdown {
  private running: { timer: NodeJS.Timeout; since: number } | undefined;

  constructor(
    private secondsLeft: number,
    private readonly onExpiry: () => void,
  ) {}

  resume(): void {
    const timer = setTimeout(this.onExpiry, 1000 * Math.max(0, this.secondsLeft));
    this.running = { timer, since: performance.now() };
  }

  pause(): void {
    if (!this.running) return;
    clearTimeout(this.running.timer);
    this.secondsLeft -= (performance.now() - this.running.since) / 1000;
    this.running = undefined;
  }
}
