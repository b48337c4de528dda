const LONGEST_SECONDS = 600;
const LONGEST_ASKED_SECONDS = 3_600;
/** Fleets that failed together should not all come back together. */
const JITTER = 0.2;

/** The wait after an event's `failures`-th failure. There is no last retry, since giving up would lose the event. */
export function secondsUntilRetry(failures: number, askedSeconds: number = 0): number {
  const own = Math.min(2 ** (failures - 1), LONGEST_SECONDS) * (1 - JITTER * Math.random());
  return Math.max(own, Math.min(askedSeconds, LONGEST_ASKED_SECONDS));
}
