import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 10;

/** Hands out the items, and lets other requests run whenever the work on them has taken a while. */
export async function* inSlices<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let since = performance.now();
  for (const item of items) {
    yield item;
    if (performance.now() - since < SLICE_MS) continue;
    await setImmediate();
    since = performance.now();
  }
}
