import type { Checkpoint } from '#documents/event.js';
import { serveTasks, type TaskContext } from '#threads/serve-tasks.js';
import { verifyLog } from './verify-log.js';

async function* linesFrom({ more }: TaskContext): AsyncGenerator<string> {
  for (let lines = await more(); lines; lines = await more()) yield* lines as string[];
}

serveTasks({ verify: (checkpoint: Checkpoint, context) => verifyLog(linesFrom(context), checkpoint) });
