import type { EntityManager } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Checkpoint } from '#documents/event.js';
import type { Figures } from '#documents/values.js';
import { unseal, type SealedEvent } from '#event-log/event.js';
import { readFrequent, writeFrequent } from '#platform/frequent-statements.js';
import { jsonTextOf } from '#platform/json-text.js';
import { dayOf, documentOf, type Day as DayState } from '#rules/v2/day.js';
import { isHolding } from '#rules/v2/decide-allocation.js';
import { applyToDay, newDay } from '#rules/versions.js';
import type { DayFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';

/** A day, and the version of the copy in its row. In a large look-ahead fleet that copy may be some calls behind. */
export interface StoredDay {
  day: DayState;
  savedVersion: number;
}

/** A day as it was at a point in its fleet's log. */
export interface KnownDay extends StoredDay {
  at: Checkpoint;
}

/** Saving a day takes time in proportion to its consumers, so one call may go unsaved for each so many. */
const CONSUMERS_PER_UNSAVED_EVENT = 20;
const MOST_UNSAVED_EVENTS = 200;

export async function loadDay(manager: EntityManager, fleetId: string, date: string): Promise<Day> {
  return documentOf((await readDay(manager, fleetId, date)).day);
}

/** If `known` really is in the log, and is not behind the row's copy, only the events since are read. */
export async function readDay(
  manager: EntityManager,
  fleetId: string,
  date: string,
  known?: KnownDay,
): Promise<StoredDay> {
  const [row] = await readFrequent<{ version: number; savedVersion: number; state: Day | null } | undefined>(
    manager,
    `SELECT version, state_version AS "savedVersion",
       CASE WHEN state_version > $3 OR NOT EXISTS (SELECT FROM events WHERE stream = $1 AND position = $4 AND hash = $5)
         THEN state END AS state
     FROM days WHERE fleet = $1 AND date = $2`,
    [fleetId, date, known?.day.version ?? 0, known?.at.position ?? 0, known?.at.hash ?? ''],
  );
  if (!row) return { day: newDay(fleetId, date), savedVersion: 0 };
  const day = await catchUp(manager, row.state ? dayOf(row.state) : known!.day, row.version);
  return { day, savedVersion: row.savedVersion };
}

/** A day's version is the number of its events, so that says which ones it lacks. */
export async function catchUp(manager: EntityManager, day: DayState, version: number): Promise<DayState> {
  if (day.version >= version) return day;
  const events = await manager.query<SealedEvent[]>(
    'SELECT body, hash FROM events WHERE stream = $1 AND date = $2 ORDER BY position OFFSET $3 LIMIT $4',
    [day.fleet, day.date, day.version, version - day.version],
  );
  return events.map(unseal<DayFact>).reduce(applyToDay, day);
}

/**
 * Appends the facts, and brings the day's row up to date in the same transaction. Give the number of `consumers`
 * if the row's copy of the day may fall behind.
 */
export async function recordDay(
  turn: FleetTurn,
  before: StoredDay,
  facts: DayFact[],
  consumers: number = 0,
): Promise<StoredDay> {
  if (facts.length === 0) return before;
  const day = (await turn.append(facts)).reduce(applyToDay, before.day);
  const mayLag = Math.min(MOST_UNSAVED_EVENTS, consumers / CONSUMERS_PER_UNSAVED_EVENT);
  if (before.day.requests && facts.every(isCall) && day.version - before.savedVersion < mayLag) {
    await noteCall(turn.manager, day, facts);
    return { day, savedVersion: before.savedVersion };
  }
  await saveDay(turn.manager, day);
  return { day, savedVersion: day.version };
}

export async function saveDay(manager: EntityManager, day: DayState): Promise<void> {
  const document = documentOf(day);
  await writeFrequent(
    manager,
    `INSERT INTO days (fleet, date, status, version, shortfall, holding, state_version, state, demand, fleet_version)
     VALUES ($1, $2, $3, $4, $5, $6, $4, $7, $8, $9)
     ON CONFLICT (fleet, date) DO UPDATE SET status = $3, version = $4, shortfall = $5, holding = $6,
       state_version = $4, state = $7, demand = $8, fleet_version = $9, recent_requests = NULL`,
    [...summaryOf(day), jsonTextOf(document), demandText(document), day.planOrigin?.fleetVersion ?? null],
  );
}

/** Keeps true the columns that queries read, and leaves the large ones as they are. */
async function noteCall(manager: EntityManager, day: DayState, facts: DayFact[]): Promise<void> {
  const requests = facts.find((fact) => fact.type === 'RequestsReceived')?.data.requests ?? {};
  await writeFrequent(
    manager,
    `UPDATE days SET status = $3, version = $4, shortfall = $5, holding = $6,
       recent_requests = coalesce(recent_requests, '{}') || $7::jsonb
     WHERE fleet = $1 AND date = $2`,
    [...summaryOf(day), JSON.stringify(requests)],
  );
}

function isCall({ type, data }: DayFact): boolean {
  return type === 'RequestsReceived' || (type === 'ZAllocated' && data.changes !== undefined);
}

function summaryOf(day: DayState): unknown[] {
  return [day.fleet, day.date, day.status, day.version, day.allocation?.shortfall ?? null, isHolding(day)];
}

/** The day as history. A consumer that was in the plan and sent no request asked for 0. */
function demandText({ plan, requests }: Day): string | null {
  if (!plan || !requests || Object.keys(requests).length === 0) return null;
  const demand: Figures = {};
  for (const id of Object.keys(plan.direct)) demand[id] = 0;
  return JSON.stringify(Object.assign(demand, requests));
}
