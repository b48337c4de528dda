import type { InputIssue } from '#documents/input-error.js';
import type { Iteration } from '#documents/iteration.js';
import type { TableRefusal } from '#documents/table.js';

export interface Order {
  task: string;
  input: unknown;
  /** Set to 1 to cancel. Shared memory, because no message reaches a thread that is busy computing. */
  cancelFlag: Int32Array;
}

/** The thread waits for this after each iteration, so that it cannot outrun whoever stores them, and when it asks for more input. */
export interface GoOn {
  more?: unknown;
}

export type Report =
  | { kind: 'iteration'; iteration: Iteration }
  | { kind: 'wants-more' }
  | { kind: 'result'; result: unknown }
  | {
      kind: 'bad-input';
      issues: InputIssue[];
      message: string;
      table?: Pick<TableRefusal, 'choices' | 'sample'>;
    }
  | { kind: 'out-of-memory' }
  | { kind: 'failure'; message: string };
