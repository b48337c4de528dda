/** Runs a search to its end, for a caller with no use for its progress. */
export function drain<Result>(search: Generator<unknown, Result>): Result {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}
