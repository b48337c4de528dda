import type { EntityManager } from 'typeorm';
import type { HistorySpan } from '#documents/imports.js';
import type { Fleet } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import type { Call, HistoryDay } from '#documents/problem.js';
import { figureOf, type Figures } from '#documents/values.js';
import { inSlices } from '#platform/slices.js';
import { plus } from '#rules/tolerances.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { fieldsOf, FleetEntity, type FleetFields } from '../fleets/fleet.entity.js';
import type { FleetVersion } from '../fleets/fleet-versions.js';
import { idAfter, readRenames, type Rename } from '../fleets/renames.js';
import { noSuchFleet } from '../log/fleet-log.js';
import { callsAddingUpTo, readDispatchedCalls, withBookedCalls } from './calls.js';
import { idsIn, withIdsThen } from './former-ids.js';

export interface History {
  /** Oldest first. */
  days: HistoryDay[];
  /** The end of the log at the moment of reading. */
  position: number;
}

export interface HistoryRange {
  from?: string;
  to?: string;
  /** The most days to read: the latest within the range. */
  take: number;
  /** For a download: no calls, and an import that ends today as well. */
  asStored?: boolean;
  /** The version of the fleet whose ids to use, if not the present one. */
  idsOf?: FleetVersion;
}

/** Its JSON comes as text, to be parsed a day at a time. */
interface Row {
  /** Of the log's end. A history of no days has one row, with this alone. */
  position: number;
  date: string | null;
  requests: string;
  booked: string | null;
  calls: string | null;
  /** For a dispatched day: the version of the fleet whose ids it uses. */
  fleetVersion: number | null;
}

// In these, $1 is the fleet and $2 its present date. A dispatched day counts once it is closed or past.
const DISPATCHED = `SELECT date, fleet_version, booked, CASE WHEN recent_requests IS NULL THEN demand
    ELSE (demand::jsonb || recent_requests)::json END AS demand
  FROM days WHERE fleet = $1 AND demand IS NOT NULL AND NOT left_out AND (status = 'closed' OR date < $2)`;
const IMPORTED =
  'SELECT date, demand::json, booked::json, calls FROM imported_days WHERE fleet = $1 AND NOT left_out';
// An export that ends today was taken before the day was over.
const FINISHED_IMPORTS = `${IMPORTED} AND (date <> $2 OR EXISTS (${IMPORTED} AND date > $2))`;

const FIGURES_AT_ONCE = 500_000;

/** For work that goes through a history of any length. */
export function daysAtOnce({ consumers }: Pick<Fleet, 'consumers'>): number {
  return Math.ceil(FIGURES_AT_ONCE / (consumers.length + 100));
}

/** A fleet's dispatched days and its imported ones. Where a date is both, the first counts. */
export async function readHistory(
  manager: EntityManager,
  fleetId: string,
  range: HistoryRange,
  now: Date,
): Promise<History> {
  const fleet = await readFields(manager, fleetId);
  const latest = 'ORDER BY date DESC LIMIT $5';
  const within = `AND date BETWEEN $3 AND $4 ${latest}`;
  const rows = await manager.query<Row[]>(
    `WITH dispatched AS (${DISPATCHED} ${within}), imported AS (${range.asStored ? IMPORTED : FINISHED_IMPORTS} ${within}),
          merged AS (SELECT date, coalesce(dispatched.demand, imported.demand)::text AS requests, fleet_version AS "fleetVersion",
                       CASE WHEN dispatched.demand IS NULL THEN imported.booked ELSE dispatched.booked END::text AS booked,
                       CASE WHEN dispatched.demand IS NULL AND NOT $6 THEN calls::text END AS calls
                     FROM dispatched FULL JOIN imported USING (date) ${latest})
     SELECT position, merged.* FROM streams LEFT JOIN merged ON true WHERE id = $1 ORDER BY date`,
    [
      fleetId,
      fleetDate(fleet, now),
      range.from ?? '-infinity',
      range.to ?? 'infinity',
      range.take,
      range.asStored ?? false,
    ],
  );
  const [{ position }] = rows;
  const dispatched = rows.flatMap(({ date, fleetVersion }) =>
    date !== null && fleetVersion !== null ? date : [],
  );
  // The imports were read as they stood at `position`, so a later rename must not count.
  const renames = await readRenames(manager, fleetId, position);
  const heard = await readDispatchedCalls(manager, fleetId, fleet, range.asStored ? [] : dispatched);
  const idsThen = range.idsOf && idsIn(range.idsOf, renames);
  const days: HistoryDay[] = [];
  for await (const { date, fleetVersion, ...json } of inSlices(rows)) {
    if (date === null) continue;
    const booked = json.booked === null ? undefined : (JSON.parse(json.booked) as Figures);
    const stored = {
      date,
      requests: JSON.parse(json.requests) as Figures,
      booked,
      calls:
        json.calls === null
          ? withBookedCalls(heard.get(date), booked, fleet)
          : (JSON.parse(json.calls) as Call[]),
    };
    const since = renames.filter(({ position: at }) => at > (fleetVersion ?? Infinity));
    const day = consistent(withPresentIds(stored, since), fleet);
    days.push(idsThen ? withIdsThen(day, idsThen) : day);
  }
  return { days, position };
}

/** A figure may have been corrected since its bookings and its calls were recorded. */
function consistent({ date, requests, booked, calls }: HistoryDay, fleet: FleetFields): HistoryDay {
  const parts = Object.entries(booked ?? {}).map(
    ([id, part]) => [id, Math.min(part, figureOf(requests, id))] as const,
  );
  const timed = calls && callsAddingUpTo(requests, calls, fleet);
  return {
    date,
    requests,
    ...(booked && { booked: Object.fromEntries(parts) }),
    ...(timed && {
      calls: booked ? timed : timed.map(({ at, consumer, demand }) => ({ at, consumer, demand })),
    }),
  };
}

/** Every date of a fleet's history, oldest first, with its demand in all, and whether it says what was booked. */
export async function readDailyTotals(
  manager: EntityManager,
  fleetId: string,
  now: Date,
): Promise<{ date: string; total: number; isSplit: boolean }[]> {
  return manager.query(
    `SELECT date, (SELECT coalesce(sum(value::float8), 0)
                   FROM json_each_text(coalesce(dispatched.demand, imported.demand))) AS total,
       coalesce(dispatched.booked, imported.booked) IS NOT NULL AS "isSplit"
     FROM (${DISPATCHED}) dispatched FULL JOIN (${FINISHED_IMPORTS}) imported USING (date) ORDER BY date`,
    [fleetId, fleetDate(await readFields(manager, fleetId), now)],
  );
}

export async function readHistorySpan(
  manager: EntityManager,
  fleetId: string,
  now: Date,
): Promise<HistorySpan> {
  const [{ lastBooked, ...span }] = await manager.query<HistorySpan[]>(
    `SELECT count(DISTINCT date) AS days, min(date) AS "from", max(date) AS "to",
            max(date) FILTER (WHERE is_booked) AS "lastBooked"
     FROM (SELECT date, booked IS NOT NULL AS is_booked FROM (${DISPATCHED}) dispatched
           UNION SELECT date, booked IS NOT NULL FROM (${IMPORTED}) imported) dates`,
    [fleetId, fleetDate(await readFields(manager, fleetId), now)],
  );
  // Dates in a row lie as far from their rank as each other.
  const excluded = await manager.query<{ from: string; to: string }[]>(
    `SELECT min(date) AS "from", max(date) AS "to" FROM (
       SELECT date, date - (row_number() OVER (ORDER BY date))::integer AS run
       FROM (SELECT date FROM days WHERE fleet = $1 AND left_out
             UNION SELECT date FROM imported_days WHERE fleet = $1 AND left_out) dates) runs
     GROUP BY run ORDER BY 1`,
    [fleetId],
  );
  return { ...span, ...(lastBooked && { lastBooked }), ...(excluded.length > 0 && { excluded }) };
}

/** The ids, in a version of the fleet, of the consumers that have a figure on any of the latest `take` days before a date. */
export async function readIdsBefore(
  manager: EntityManager,
  fleetId: string,
  idsOf: FleetVersion,
  date: string,
  take: number,
): Promise<Set<string>> {
  const latest = 'AND date < $2 ORDER BY date DESC LIMIT $3';
  const rows = await manager.query<{ id: string; fleetVersion: number | null }[]>(
    `SELECT id, max(fleet_version) AS "fleetVersion" FROM (${DISPATCHED} ${latest}) days, json_object_keys(demand) id GROUP BY id
     UNION SELECT DISTINCT id, NULL::integer FROM (${IMPORTED} ${latest}) days, json_object_keys(demand) id`,
    [fleetId, date, take],
  );
  const renames = await readRenames(manager, fleetId);
  const present = rows.map(({ id, fleetVersion }) => idAfter(renames, id, fleetVersion ?? Infinity));
  const idsThen = idsIn(idsOf, renames);
  return new Set(idsThen ? present.flatMap(idsThen) : present);
}

async function readFields(manager: EntityManager, fleetId: string): Promise<FleetFields> {
  const row = await manager.findOneBy(FleetEntity, { id: fleetId });
  if (!row) throw noSuchFleet(fleetId);
  return fieldsOf(row);
}

/** A rename rewrites the imports at once. A dispatched day keeps its own ids, so it is translated as it is read. */
function withPresentIds(day: HistoryDay, since: Rename[]): HistoryDay {
  if (since.length === 0) return day;
  const renamed = (before: Figures): Figures => {
    const figures = { ...before };
    for (const { from, to } of since) {
      if (!Object.hasOwn(figures, from)) continue;
      figures[to] = Math.min(LIMITS.demand, plus(figureOf(figures, to), figures[from]));
      delete figures[from];
    }
    return figures;
  };
  const calls = day.calls?.map((call) => ({ ...call, consumer: idAfter(since, call.consumer, 0) }));
  return {
    date: day.date,
    requests: renamed(day.requests),
    booked: day.booked && renamed(day.booked),
    calls,
  };
}
