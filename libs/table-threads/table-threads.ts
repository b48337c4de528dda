import { Semaphore } from 'async-mutex';
import { InputError } from '#documents/input-error.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import { Refusal } from '#documents/refusal.js';
import { ThreadPool } from '#threads/thread-pool.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';

const { tablesAtOnce, tablesWaiting, tableMemoryMb, tableSeconds } = SERVER_LIMITS;

/** Reads and writes tables off the event loop, since a large one takes seconds. */
export class TableThreads {
  private readonly turns = new Semaphore(tablesAtOnce);
  private unfinished = 0;
  private readonly pool = new ThreadPool(new URL('./thread.js', import.meta.url), tableMemoryMb, {
    outOfMemory: () => tooMuch('more memory than it may have'),
    overdue: (seconds) => tooMuch(`more than ${seconds} seconds`),
    crashed: (message) => new Error(`A table thread failed: ${message}`),
  });

  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    if (this.unfinished >= tablesAtOnce + tablesWaiting) {
      const reason = `${tablesWaiting} tables are waiting to be read or written.`;
      throw new Refusal('over-limit', reason, 'Try again in a moment.');
    }
    this.unfinished++;
    try {
      const result = await this.turns.runExclusive(() => this.pool.run(task, input, tableSeconds));
      return result as TaskResult<Name>;
    } finally {
      this.unfinished--;
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

function tooMuch(need: string): InputError {
  const remedy = 'Take it in parts, or as CSV.';
  return new InputError({ field: 'file', message: `This table needs ${need}.`, remedy });
}
