import { once } from 'node:events';
import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '#documents/input-error.js';
import type { Iteration } from '#documents/iteration.js';
import { TableRefusal } from '#documents/table.js';
import type { GoOn, Order, Report } from './messages.js';

export interface TaskContext {
  isCancelled: () => boolean;
  report: (iteration: Iteration) => Promise<void>;
  /** For an input that is too large to be sent at once: its next part. */
  more: () => Promise<unknown>;
}

export type Tasks = Record<string, (input: never, context: TaskContext) => Promise<unknown>>;

const MEMORY_CHECK_MS = 20;
let nextMemoryCheck = 0;

/** The body of a thread that a `ThreadPool` has started. */
export function serveTasks(tasks: Tasks): void {
  parentPort!.on('message', (message: Order | GoOn) => {
    if ('task' in message) void carryOut(tasks, message).then(send);
  });
}

function send(report: Report): void {
  parentPort!.postMessage(report);
}

async function carryOut(tasks: Tasks, { task, input, cancelFlag }: Order): Promise<Report> {
  const context: TaskContext = {
    isCancelled: () => {
      checkMemory();
      return Atomics.load(cancelFlag, 0) === 1;
    },
    report: async (iteration) => {
      checkMemory();
      send({ kind: 'iteration', iteration });
      await once(parentPort!, 'message');
    },
    more: async () => {
      send({ kind: 'wants-more' });
      const [{ more }] = (await once(parentPort!, 'message')) as [GoOn];
      return more;
    },
  };
  try {
    return { kind: 'result', result: await tasks[task](input as never, context) };
  } catch (error) {
    if (error instanceof InputError) {
      const table =
        error instanceof TableRefusal ? { choices: error.choices, sample: error.sample } : undefined;
      return { kind: 'bad-input', issues: error.issues, message: error.message, table };
    }
    return { kind: 'failure', message: error instanceof Error ? error.message : String(error) };
  }
}

/** Node's own limit leaves out typed arrays and WebAssembly, and --max-old-space-size overrides it. */
function checkMemory(): void {
  if (performance.now() < nextMemoryCheck) return;
  nextMemoryCheck = performance.now() + MEMORY_CHECK_MS;
  const { used_heap_size: heap, external_memory: external } = getHeapStatistics();
  if (heap + external > (workerData as { memoryMb: number }).memoryMb * 2 ** 20)
    send({ kind: 'out-of-memory' });
}
