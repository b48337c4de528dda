// What each event does to the imported days. The figures go from the log to the table within the database.
import type { EntityManager } from 'typeorm';
import type { Replacing } from '#documents/imports.js';
import { LIMITS } from '#documents/limits.js';

export interface Dates {
  from: string;
  to: string;
}

const ALL_DATES = { from: '-infinity', to: 'infinity' };

const added = (column: string): string =>
  `(SELECT coalesce(jsonb_object_agg(key, total), '{}') FROM (
      SELECT key, least(sum(value::numeric), ${LIMITS.demand}) AS total
      FROM (SELECT * FROM jsonb_each_text(old.${column}) UNION ALL SELECT * FROM jsonb_each_text(excluded.${column})) figures
      GROUP BY key) totals)`;
const NAMED = 'ARRAY(SELECT jsonb_object_keys(excluded.demand))';

type Merge = Record<'demand' | 'calls' | 'booked', string>;
const AFRESH: Merge = { demand: 'excluded.demand', calls: 'excluded.calls', booked: 'excluded.booked' };

/** How a stored day, `old`, and the file's, `excluded`, become one. What only one of them knows of the whole is lost. */
const MERGES: Record<Replacing, Merge> = {
  dates: AFRESH,
  figures: {
    demand: 'old.demand || excluded.demand',
    calls: `CASE WHEN excluded.calls IS NULL THEN old.calls
      ELSE (SELECT coalesce(jsonb_agg(call), '[]') FROM jsonb_array_elements(old.calls) call
            WHERE NOT excluded.demand ? (call ->> 'consumer')) || excluded.calls END`,
    booked: `CASE WHEN excluded.booked IS NULL THEN old.booked
      WHEN old.booked IS NOT NULL THEN (old.booked - ${NAMED}) || excluded.booked
      WHEN old.demand - ${NAMED} = '{}' THEN excluded.booked END`,
  },
  nothing: {
    demand: added('demand'),
    calls: 'old.calls || excluded.calls',
    booked: `CASE WHEN old.booked IS NOT NULL AND excluded.booked IS NOT NULL THEN ${added('booked')} END`,
  },
};

/** Applies the import at a position of the log, within some of its dates. A date that was left out starts afresh. */
export async function applyImport(
  manager: EntityManager,
  fleetId: string,
  { position, replace, from, to }: Dates & { position: number; replace: Replacing },
): Promise<void> {
  if (replace === 'dates') {
    const stored = 'WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND NOT left_out';
    await manager.query(`DELETE FROM imported_days ${stored}`, [fleetId, from, to]);
  }
  const columns = (['demand', 'calls', 'booked'] as const).map(
    (column) =>
      `${column} = CASE WHEN old.left_out THEN ${AFRESH[column]} ELSE ${MERGES[replace][column]} END`,
  );
  await manager.query(
    `INSERT INTO imported_days AS old (fleet, date, demand, calls, booked)
     SELECT stream, day.date, requests, calls, booked
     FROM events, json_to_recordset(body::json #> '{data,days}') AS day (date date, requests jsonb, calls jsonb, booked jsonb)
     WHERE stream = $1 AND position = $2 AND day.date BETWEEN $3 AND $4
     ON CONFLICT (fleet, date) DO UPDATE SET left_out = false, ${columns.join(', ')}`,
    [fleetId, position, from, to],
  );
}

export async function leaveOut(
  manager: EntityManager,
  fleetId: string,
  { from, to }: Dates,
  isLeftOut: boolean,
): Promise<void> {
  const dates = 'WHERE fleet = $1 AND date BETWEEN $2 AND $3';
  await manager.query(`UPDATE imported_days SET left_out = $4 ${dates}`, [fleetId, from, to, isLeftOut]);
}

/** Moves a consumer's imported figures to its new id, adding them to any that are there, up to the limit of a figure. */
export async function renameInImports(
  manager: EntityManager,
  fleetId: string,
  { from, to }: { from: string; to: string },
  dates: Dates = ALL_DATES,
): Promise<void> {
  const moved = (column: string): string =>
    `(${column} - $2::text) || jsonb_build_object($3::text,
       least((${column} ->> $2)::numeric + coalesce((${column} ->> $3)::numeric, 0), ${LIMITS.demand}))`;
  await manager.query(
    `UPDATE imported_days SET
       demand = ${moved('demand')},
       booked = CASE WHEN booked ? $2 THEN ${moved('booked')} ELSE booked END,
       calls = (SELECT jsonb_agg(CASE WHEN call ->> 'consumer' = $2 THEN jsonb_set(call, '{consumer}', to_jsonb($3::text)) ELSE call END)
                FROM jsonb_array_elements(calls) call)
     WHERE fleet = $1 AND demand ? $2 AND date BETWEEN $4 AND $5`,
    [fleetId, from, to, dates.from, dates.to],
  );
}
