import type { EntityManager } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Checkpoint } from '#documents/event.js';
import { unseal, type SealedEvent } from '#event-log/event.js';
import { readFrequent, writeFrequent } from '#platform/frequent-statements.js';
import { jsonTextOf } from '#platform/json-text.js';
import { pacer } from '#platform/slices.js';
import { dayOf, documentOf, type Day as DayState, isHolding, isUnderWay, newDay } from '#rules/day/day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import type { DayFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { firstAsked, learnedFrom } from './day-as-history.js';

/** A day, and the version of the copy in its row. On a large day that copy may be some calls behind. */
export interface StoredDay {
  day: DayState;
  savedVersion: number;
}

/** A day as it was at a point in its fleet's log. */
export interface KnownDay extends StoredDay {
  at: Checkpoint;
}

/** Saving a day takes time in proportion to its size, so one routine event may go unsaved for each so many entries. */
const ENTRIES_PER_UNSAVED_EVENT = 20;
const MOST_UNSAVED_EVENTS = 200;
const ROUTINE: DayFact['type'][] = ['RequestsReceived', 'ZAllocated', 'VehiclesReturned', 'DemandSettled'];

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
  return events.map(unseal<DayFact>).reduce(evolveDay, day);
}

/**
 * Appends the facts, and brings the day's row up to date in the same transaction. Give the number of `consumers`
 * if the day's events hold only what changed.
 */
export async function recordDay(
  turn: FleetTurn,
  before: StoredDay,
  facts: DayFact[],
  consumers: number = 0,
): Promise<StoredDay> {
  if (facts.length === 0) return before;
  const events = await turn.append(facts);
  const [day, { occurredAt }] = [events.reduce(evolveDay, before.day), events[0]];
  const entries = consumers + day.lots.size + (day.returns?.length ?? 0) + (day.settlements?.length ?? 0);
  const mayLag = Math.min(MOST_UNSAVED_EVENTS, entries / ENTRIES_PER_UNSAVED_EVENT);
  const isRoutine = isUnderWay(before.day) && before.day.requests && day.bookings === before.day.bookings;
  if (
    isRoutine &&
    facts.every(({ type }) => ROUTINE.includes(type)) &&
    day.version - before.savedVersion < mayLag
  ) {
    await noteCall(turn.manager, day, facts, occurredAt);
    return { day, savedVersion: before.savedVersion };
  }
  await saveDay(turn.manager, day, occurredAt);
  return { day, savedVersion: day.version };
}

/** `changedAt` is the instant of the day's last event. */
export async function saveDay(manager: EntityManager, day: DayState, changedAt: string): Promise<void> {
  const pace = pacer();
  const document = documentOf(day);
  await pace();
  const learned = learnedFrom(document);
  await pace();
  const state = jsonTextOf(document);
  await pace();
  await writeFrequent(
    manager,
    `INSERT INTO days (fleet, date, status, version, shortfall, holding, due_at, state_version, state, fleet_version,
       demand, booked) VALUES ($1, $2, $3, $4, $5, $6, $7, $4, $8, $9, $10, $11)
     ON CONFLICT (fleet, date) DO UPDATE SET status = $3, version = $4, shortfall = $5, holding = $6, due_at = $7,
       state_version = $4, state = $8, fleet_version = $9, demand = $10, booked = $11, recent_requests = NULL`,
    [
      ...summaryOf(day, changedAt),
      state,
      day.planOrigin?.fleetVersion ?? null,
      ...[learned?.demand, learned?.booked].map((figures) => (figures ? JSON.stringify(figures) : null)),
    ],
  );
}

/** Keeps true the columns that queries read, and leaves the large ones as they are. */
async function noteCall(
  manager: EntityManager,
  day: DayState,
  facts: DayFact[],
  changedAt: string,
): Promise<void> {
  const requests = facts.find((fact) => fact.type === 'RequestsReceived')?.data.requests ?? {};
  await writeFrequent(
    manager,
    `UPDATE days SET status = $3, version = $4, shortfall = $5, holding = $6, due_at = $7,
       recent_requests = coalesce(recent_requests, '{}') || $8::jsonb
     WHERE fleet = $1 AND date = $2`,
    [...summaryOf(day, changedAt), JSON.stringify(firstAsked(requests, day))],
  );
}

function summaryOf(day: DayState, changedAt: string): unknown[] {
  const { fleet, date, status, version, allocation } = day;
  return [fleet, date, status, version, allocation?.shortfall ?? null, isHolding(day), dueAt(day, changedAt)];
}

/**
 * When the clock alone next changes the day. A call that was typed in after its time was up waits for the day's next
 * command instead, since a return may yet be typed in that served it.
 */
function dueAt(
  { status, requests, endsAt, ended, waitingCalls }: DayState,
  changedAt: string,
): string | null {
  if (status === 'closed' || !requests) return null;
  const instants = [ended ? undefined : endsAt, waitingCalls?.find(({ until }) => until >= changedAt)?.until];
  return instants.filter((instant) => instant !== undefined).sort()[0] ?? null;
}
