import type { DataSource } from 'typeorm';
import { StreamWriter } from '#event-log/stream-writer.js';

/** So few that the fleet's commands hardly wait. The next sweep takes more. */
const RUNS_AT_ONCE = 50;

// A draft for a day that is still to come may yet be picked, however old it is.
const FORGETTABLE = `NOT fixed AND finished_at < $1 AND date < ($1 AT TIME ZONE 'UTC')::date`;

/**
 * Deletes some of the runs that ended more than `days` ago, with their iterations. A run whose plan was ever fixed
 * stays, since an event names it.
 */
export async function forgetOldRuns(database: DataSource, now: Date, days: number): Promise<void> {
  const before = new Date(now.getTime() - days * 86_400_000).toISOString();
  const batches = await database.query<{ fleet: string; ids: string[] }[]>(
    `SELECT fleet, array_agg(id) AS ids
     FROM (SELECT id, fleet FROM runs WHERE ${FORGETTABLE} ORDER BY finished_at LIMIT ${RUNS_AT_ONCE}) oldest
     GROUP BY fleet`,
    [before],
  );
  for (const { fleet, ids } of batches) {
    await database.transaction(async (manager) => {
      // A draft is fixed under this lock, so it is either fixed or deleted, and never both.
      await StreamWriter.lock(manager, fleet);
      await manager.query(
        `WITH forgotten AS (DELETE FROM runs WHERE id = ANY ($2) AND ${FORGETTABLE} RETURNING id)
         DELETE FROM run_iterations WHERE run IN (SELECT id FROM forgotten)`,
        [before, ids],
      );
    });
  }
}
