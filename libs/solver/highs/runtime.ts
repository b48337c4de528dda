import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS, loaded on first use and then shared by everything in this thread. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs')
    .then((exported) => (exported.default as unknown as () => Promise<Highs>)())
    .catch((cause: unknown) => {
      throw highsFailure(cause);
    });
  return loading;
}

/** A crash can leave the WebAssembly memory unusable, so the next program gets a fresh runtime. */
export function highsFailure(cause: unknown): Error {
  loading = undefined;
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(`The HiGHS solver failed: ${reason}`, { cause });
}
