import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { InputError } from '../documents/input-error.js';
import type { GoOn, Order, Report } from './messages.js';
import { TASKS, type TaskContext } from './tasks.js';

const port = parentPort!;
const send = (report: Report): void => port.postMessage(report);

port.on('message', (message: Order | GoOn) => {
  if (message !== 'go on') void carryOut(message).then(send);
});

async function carryOut({ task, input, cancelFlag }: Order): Promise<Report> {
  const context: TaskContext = {
    isCancelled: () => Atomics.load(cancelFlag, 0) === 1,
    report: async (iteration) => {
      send({ kind: 'iteration', iteration });
      await once(port, 'message');
    },
  };
  try {
    return { kind: 'result', result: await TASKS[task](input as never, context) };
  } catch (error) {
    if (error instanceof InputError) return { kind: 'bad-input', issues: error.issues };
    return { kind: 'failure', message: error instanceof Error ? error.message : String(error) };
  }
}
