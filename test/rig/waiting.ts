import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;

/** Asks until the answer is truthy, and returns it. Gives up with nothing after `milliseconds`. */
export async function poll<Result>(
  milliseconds: number,
  ask: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  for (const deadline = performance.now() + milliseconds; performance.now() < deadline; await sleep(40)) {
    const answer = await ask();
    if (answer) return answer;
  }
  return undefined;
}

/** Waits for what must come about, however busy the machine is. */
export async function until<Result>(
  what: string,
  ask: () => Result | Promise<Result>,
): Promise<NonNullable<Result>> {
  const answer = await poll(PATIENCE_MS, ask);
  if (!answer) throw new Error(`Waited in vain until ${what}.`);
  return answer;
}
