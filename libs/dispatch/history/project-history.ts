import type { EntityManager } from 'typeorm';
import type { Recorded } from '#event-log/event.js';
import type { HistoryFact } from '../log/events.js';

/** Brings the history up to date with one event. */
export async function projectHistory(
  manager: EntityManager,
  { stream, type, data }: Recorded<HistoryFact>,
): Promise<void> {
  if (type === 'HistoryImportUndone') return;
  if (type !== 'HistoryImported') {
    const dates = 'SET left_out = $4 WHERE fleet = $1 AND date BETWEEN $2 AND $3';
    return manager.query(
      `WITH imported AS (UPDATE imported_days ${dates}) UPDATE days ${dates} AND demand IS NOT NULL`,
      [stream, data.from, data.to, type === 'HistoryExcluded'],
    );
  }
  // A later import corrects the figures that it names, and leaves the rest. A date that was left out starts afresh.
  await manager.query(
    `INSERT INTO imported_days AS old (fleet, date, demand, calls)
     SELECT $1, date, requests, calls FROM json_to_recordset($2) AS (date date, requests jsonb, calls jsonb)
     ON CONFLICT (fleet, date) DO UPDATE SET left_out = false,
       demand = CASE WHEN old.left_out THEN excluded.demand ELSE old.demand || excluded.demand END,
       calls = CASE WHEN old.left_out THEN excluded.calls WHEN excluded.calls IS NULL THEN old.calls
         ELSE (SELECT coalesce(jsonb_agg(call), '[]') FROM jsonb_array_elements(old.calls) call
               WHERE NOT excluded.demand ? (call ->> 'consumer')) || excluded.calls END`,
    [stream, JSON.stringify(data.days)],
  );
}

/** Moves a consumer's imported figures to its new id, adding them to any that are there. */
export async function renameInImports(
  manager: EntityManager,
  fleetId: string,
  { from, to }: { from: string; to: string },
): Promise<void> {
  await manager.query(
    `UPDATE imported_days SET
       demand = (demand - $2::text) || jsonb_build_object($3::text, (demand ->> $2)::numeric + coalesce((demand ->> $3)::numeric, 0)),
       calls = (SELECT jsonb_agg(CASE WHEN call ->> 'consumer' = $2 THEN jsonb_set(call, '{consumer}', to_jsonb($3::text)) ELSE call END)
                FROM jsonb_array_elements(calls) call)
     WHERE fleet = $1 AND demand ? $2`,
    [fleetId, from, to],
  );
}
