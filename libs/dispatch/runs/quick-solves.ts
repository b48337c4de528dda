import { Injectable } from '@nestjs/common';
import { Refusal } from '#documents/refusal.js';
import { SolverThreads } from '#solver-threads/solver-threads.js';
import type { TaskInput, TaskName, TaskResult } from '#solver-threads/tasks.js';

const MOST_AT_ONCE = 8;

/** Solves that are answered within their request, and so wait in no queue. */
@Injectable()
export class QuickSolves {
  private running = 0;

  constructor(private readonly threads: SolverThreads) {}

  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    abandoned?: AbortSignal,
  ): Promise<TaskResult<Name>> {
    if (this.running >= MOST_AT_ONCE) {
      throw new Refusal('over-limit', `${MOST_AT_ONCE} such solves are under way.`, 'Try again in a moment.');
    }
    this.running++;
    try {
      return await this.threads.run(task, input, { abandoned });
    } finally {
      this.running--;
    }
  }
}
