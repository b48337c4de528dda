import type { EntityManager } from 'typeorm';
import type { DayStatus } from '#documents/day.js';
import { readFrequent } from '#platform/frequent-statements.js';
import type { Calendar } from '#rules/day/commands.js';

/** The days after a date, as the rules may know them. */
export async function readCalendar(
  manager: EntityManager,
  fleetId: string,
  after: string,
): Promise<Calendar> {
  const rows = await manager.query<({ date: string } & ReturnType<Calendar>)[]>(
    `SELECT date, status = 'closed' AS "isClosed", fleet_version IS NOT NULL AS "isPlanned"
     FROM days WHERE fleet = $1 AND date > $2`,
    [fleetId, after],
  );
  const byDate = new Map(rows.map((row) => [row.date, row]));
  return (date) => byDate.get(date) ?? { isClosed: false, isPlanned: false };
}

export function readPlannedDates(
  manager: EntityManager,
  fleetId: string,
  from: string,
  to: string = 'infinity',
): Promise<{ date: string; status: DayStatus }[]> {
  return manager.query(
    'SELECT date, status FROM days WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND fleet_version IS NOT NULL ORDER BY date',
    [fleetId, from, to],
  );
}

/** The days that the clock has something to do to, in one fleet or in all. An archived fleet's wait. */
export function readDueDays(
  manager: EntityManager,
  now: Date,
  fleetId?: string,
): Promise<{ fleet: string; date: string }[]> {
  const due =
    'SELECT fleet, date FROM days JOIN fleets ON fleets.id = fleet WHERE due_at <= $1 AND NOT archived';
  if (fleetId === undefined) return manager.query(due, [now.toISOString()]);
  return readFrequent(manager, `${due} AND fleet = $2 ORDER BY date`, [now.toISOString(), fleetId]);
}
