import { Refusal } from '#documents/refusal.js';

const MOST_READINGS = 3;

/** A table is read before the fleet's turn begins, so its ids and names may have come to mean others. */
export class StaleReading extends Refusal {
  constructor() {
    super('conflict', "The fleet's consumers changed while the table was read.", 'Send it again.');
  }
}

/** Spares the caller from sending a file again just because a colleague edited the fleet meanwhile. */
export async function rereadingIfStale<Answer>(readAndStore: () => Promise<Answer>): Promise<Answer> {
  for (let readings = 1; ; readings++) {
    try {
      return await readAndStore();
    } catch (error) {
      if (!(error instanceof StaleReading) || readings === MOST_READINGS) throw error;
    }
  }
}
