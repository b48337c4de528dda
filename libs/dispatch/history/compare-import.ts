import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import type { Replacing } from '#documents/imports.js';
import type { HistoryDay } from '#documents/problem.js';
import { inSlices } from '#platform/slices.js';
import type { ReadHistory, WrittenDay } from '#table-threads/history-tasks.js';
import { idAfter, readRenames } from '../fleets/renames.js';
import type { Doubt } from '../sheets/doubts.js';
import { daysAtOnce } from './history-store.js';
import { ImportChanges, type Changes } from './import-changes.js';
import type { Dates } from './imported-days.js';
import { comingBack, OverlapDoubts } from './overlap-doubts.js';

/** What a file would do to a fleet's history. */
export interface Comparison {
  /** The file's, less those that are kept out. */
  days: WrittenDay[];
  keptOut: string[];
  replace: Replacing;
  /** The dates that it could change. Undefined if it has none. */
  span: Dates | undefined;
  changes: Changes;
  recordedDays: number;
  doubts: Doubt[];
}

export async function compareImport(
  manager: EntityManager,
  fleetId: string,
  fleet: Fleet,
  { days: inFile, options, codes }: ReadHistory,
): Promise<Comparison> {
  const { replace = 'figures' } = options;
  const { leftOut, recordedDays, lastStored } = await readStanding(manager, fleetId, inFile);
  const keptOut = new Set(options.leftOut === 'keep' ? leftOut : []);
  const days = inFile.filter(({ date }) => !keptOut.has(date));
  const changes = new ImportChanges(replace);
  const outline = { days, keptOut: [...keptOut], replace, recordedDays };
  if (days.length === 0) return { ...outline, span: undefined, changes: changes.result(), doubts: [] };

  const [first, last] = [inFile[0].date, inFile[inFile.length - 1].date];
  const { from = first, to = last } = replace === 'dates' ? options : {};
  const merged = await readMerged(manager, fleetId);
  const doubts = new OverlapDoubts({ fleet, options, first, last, lastStored, codes, merged });
  const unmet = new Map(days.map((day) => [day.date, day]));
  for await (const stored of readStored(manager, fleetId, { from, to }, daysAtOnce(fleet))) {
    const written = unmet.get(stored.date);
    const sent = written && (JSON.parse(written.json) as HistoryDay);
    unmet.delete(stored.date);
    changes.compare(stored, sent);
    if (sent) doubts.check(stored, sent);
  }
  for await (const day of inSlices(unmet.values())) changes.add(day);

  const back = leftOut.length > 0 && options.leftOut === undefined ? [comingBack(leftOut)] : [];
  const span = replace === 'dates' ? { from, to } : { from: days[0].date, to: days[days.length - 1].date };
  return { ...outline, span, changes: changes.result(), doubts: [...doubts.list(), ...back] };
}

interface Standing {
  /** Those of the file's dates. */
  leftOut: string[];
  recordedDays: number;
  lastStored: string | null;
}

async function readStanding(manager: EntityManager, fleetId: string, days: WrittenDay[]): Promise<Standing> {
  const named = 'WHERE fleet = $1 AND date = ANY ($2)';
  const [standing] = await manager.query<Standing[]>(
    `SELECT ARRAY(SELECT date::text FROM imported_days ${named} AND left_out
                  UNION SELECT date::text FROM days ${named} AND left_out AND NOT EXISTS
                    (SELECT FROM imported_days later WHERE later.fleet = $1 AND later.date = days.date) ORDER BY 1) AS "leftOut",
            (SELECT count(*) FROM days ${named} AND demand IS NOT NULL AND NOT left_out) AS "recordedDays",
            (SELECT max(date) FROM imported_days WHERE fleet = $1 AND NOT left_out) AS "lastStored"`,
    [fleetId, days.map(({ date }) => date)],
  );
  return standing;
}

/** A few days at a time, and as text, so that neither memory nor the event loop is filled. */
async function* readStored(
  manager: EntityManager,
  fleetId: string,
  { from, to }: Dates,
  take: number,
): AsyncGenerator<HistoryDay> {
  for (let after = '-infinity'; ;) {
    const rows = await manager.query<{ date: string; day: string }[]>(
      `SELECT date, jsonb_strip_nulls(jsonb_build_object('date', date, 'requests', demand, 'calls', calls, 'booked', booked))::text AS day
       FROM imported_days WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND date > $4 AND NOT left_out ORDER BY date LIMIT $5`,
      [fleetId, from, to, after, take],
    );
    for await (const { day } of inSlices(rows)) yield JSON.parse(day) as HistoryDay;
    if (rows.length < take) return;
    after = rows[take - 1].date;
  }
}

async function readMerged(manager: EntityManager, fleetId: string): Promise<Map<string, string[]>> {
  const renames = await readRenames(manager, fleetId);
  const merged = new Map<string, string[]>();
  for (const { from, to, position } of renames.filter((rename) => rename.merged)) {
    const id = idAfter(renames, to, position);
    merged.set(id, [...new Set([...(merged.get(id) ?? [id]), from])]);
  }
  return merged;
}
