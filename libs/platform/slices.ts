import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 10;

/** For work of several steps: what this gives lets other requests run, if the steps since have taken a while. */
export function pacer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    // One turn of the loop may be all that is left of the present one, in which nothing new is read.
    await setImmediate();
    await setImmediate();
    since = performance.now();
  };
}

/** Hands out the items, and lets other requests run whenever the work on them has taken a while. */
export async function* inSlices<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  const pace = pacer();
  for (const item of items) {
    yield item;
    await pace();
  }
}
