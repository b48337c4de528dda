import type { EntityManager } from 'typeorm';
import type { HistorySpan } from '#documents/imports.js';
import type { HistoryDay } from '#documents/problem.js';
import type { Recorded } from '#event-log/event.js';
import type { HistoryImported } from '../log/events.js';

export interface History {
  /** Oldest first. */
  days: HistoryDay[];
  /** The end of the log at the moment of reading, which is all that is needed to read the same again. */
  position: number;
}

export interface HistoryRange {
  from?: string;
  to?: string;
  /** The most days to read: the latest within the range. */
  take: number;
}

/** A fleet's recorded days and its imported ones. Where a date is both, the recorded day counts. */
export async function readHistory(
  manager: EntityManager,
  fleetId: string,
  range: HistoryRange,
): Promise<History> {
  const window = 'ORDER BY date DESC LIMIT $4';
  const within = 'fleet = $1 AND date BETWEEN $2 AND $3';
  const [history] = await manager.query<History[]>(
    `WITH recorded AS (SELECT date, demand FROM days WHERE ${within} AND demand IS NOT NULL ${window}),
          imported AS (SELECT date, demand::json FROM imported_days WHERE ${within} ${window}),
          merged AS (SELECT date, coalesce(recorded.demand, imported.demand) AS requests
                     FROM recorded FULL JOIN imported USING (date) ${window})
     SELECT position, (SELECT coalesce(json_agg(merged ORDER BY date), '[]') FROM merged) AS days
     FROM streams WHERE id = $1`,
    [fleetId, range.from ?? '-infinity', range.to ?? 'infinity', range.take],
  );
  return history;
}

/** Every date of a fleet's history, oldest first, with its demand in all. */
export function readDailyTotals(
  manager: EntityManager,
  fleetId: string,
): Promise<{ date: string; total: number }[]> {
  return manager.query(
    `SELECT date, (SELECT coalesce(sum(value::float8), 0)
                   FROM json_each_text(coalesce(recorded.demand, imported.demand::json))) AS total
     FROM (SELECT date, demand FROM days WHERE fleet = $1 AND demand IS NOT NULL) recorded
     FULL JOIN (SELECT date, demand FROM imported_days WHERE fleet = $1) imported USING (date) ORDER BY date`,
    [fleetId],
  );
}

export async function readHistorySpan(manager: EntityManager, fleetId: string): Promise<HistorySpan> {
  const [span] = await manager.query<HistorySpan[]>(
    `SELECT count(*) AS days, min(date) AS "from", max(date) AS "to"
     FROM (SELECT date FROM days WHERE fleet = $1 AND demand IS NOT NULL
           UNION SELECT date FROM imported_days WHERE fleet = $1) dates`,
    [fleetId],
  );
  return span;
}

/** A later import corrects the figures that it names, and leaves the rest. */
export async function projectHistory(
  manager: EntityManager,
  event: Recorded<HistoryImported>,
): Promise<void> {
  await manager.query(
    `INSERT INTO imported_days (fleet, date, demand)
     SELECT $1, date, requests FROM json_to_recordset($2) AS (date date, requests jsonb)
     ON CONFLICT (fleet, date) DO UPDATE SET demand = imported_days.demand || excluded.demand`,
    [event.stream, JSON.stringify(event.data.days)],
  );
}
