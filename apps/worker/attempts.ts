import { InputError } from '#documents/input-error.js';
import type { Lease } from '#platform/leases.js';
import { SolverFailure } from '#solver-threads/solver-threads.js';

/** Stops work that kills or freezes its worker. */
const MOST_LOSSES = 10;
/** Stops work that itself brings on what looks like an outage, such as a statement that always times out. */
const MOST_ATTEMPTS = 100;

/** The result of `solve`, or why it has none. What may go better next time is thrown instead. */
export async function outcomeOf<Result>(
  { attempt, losses }: Lease,
  solve: () => Promise<Result>,
): Promise<Result | { error: string }> {
  if (losses >= MOST_LOSSES)
    return { error: `Its worker was lost ${MOST_LOSSES} times. See the server's log.` };
  if (attempt > MOST_ATTEMPTS)
    return { error: `It was interrupted ${MOST_ATTEMPTS} times. See the server's log.` };
  try {
    return await solve();
  } catch (error) {
    if (error instanceof InputError || error instanceof SolverFailure) return { error: error.message };
    throw error;
  }
}
