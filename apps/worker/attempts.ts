import { InputError } from '#documents/input-error.js';
import type { Lease } from '#platform/leases.js';
import { SolverFailure } from '#solver-threads/solver-threads.js';

/** Restarts and outages use attempts up too, so this is generous. It stops work that kills its worker. */
const MOST_ATTEMPTS = 10;

/** The result of `solve`, or why it has none. What may go better next time is thrown instead. */
export async function outcomeOf<Result>(
  { attempt }: Lease,
  solve: () => Promise<Result>,
): Promise<Result | { error: string }> {
  if (attempt > MOST_ATTEMPTS)
    return { error: `Its worker was lost ${MOST_ATTEMPTS} times. See the server's log.` };
  try {
    return await solve();
  } catch (error) {
    if (error instanceof InputError || error instanceof SolverFailure) return { error: error.message };
    throw error;
  }
}
