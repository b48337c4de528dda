import type { EntityManager } from 'typeorm';
import type { Day } from '#documents/day.js';
import { figureOf, type Figures } from '#documents/values.js';
import { requireVersion } from '#platform/caller.js';
import type { DayFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { emptyDay, evolveDay } from './evolve-day.js';

export async function loadDay(manager: EntityManager, fleetId: string, date: string): Promise<Day> {
  const [row] = await manager.query<({ state: Day } | undefined)[]>(
    'SELECT state FROM days WHERE fleet = $1 AND date = $2',
    [fleetId, date],
  );
  return row?.state ?? emptyDay(fleetId, date);
}

/** The day that a command is about to change, if it is at the version that the caller expects. */
export async function loadDayFor({ manager, fleetId, caller }: FleetTurn, date: string): Promise<Day> {
  const day = await loadDay(manager, fleetId, date);
  requireVersion(caller, 'the day', day.version);
  return day;
}

export async function saveDay(manager: EntityManager, day: Day): Promise<void> {
  await manager.query(
    `INSERT INTO days (fleet, date, status, state, demand) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (fleet, date) DO UPDATE SET status = $3, state = $4, demand = $5`,
    [day.fleet, day.date, day.status, JSON.stringify(day), demandText(day)],
  );
}

/** Appends the facts, and brings the day's row up to date in the same transaction. */
export async function recordDay(turn: FleetTurn, day: Day, facts: DayFact[]): Promise<Day> {
  if (facts.length === 0) return day;
  const changed = (await turn.append(facts)).reduce(evolveDay, day);
  await saveDay(turn.manager, changed);
  return changed;
}

/** The day as history. A consumer that was in the plan and sent no request asked for 0. */
function demandText({ plan, requests }: Day): string | null {
  if (!plan || !requests) return null;
  const demand: Figures = {};
  for (const id of Object.keys(plan.direct)) demand[id] = figureOf(requests, id);
  return JSON.stringify(demand);
}
