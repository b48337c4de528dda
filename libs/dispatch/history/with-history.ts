import { Temporal } from 'temporal-polyfill';
import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import { HISTORY_DAYS } from '#planning/history-window.js';
import type { FleetVersion } from '../fleets/fleet-versions.js';
import { readHistory, readIdsBefore } from './history-store.js';

export type DatedProblem = Problem & { date: string };

/** Which stored fleet a problem's is. */
export interface FleetOrigin {
  fleetId: string;
  fleetVersion: number;
}

/** A very large fleet learns from fewer days, since they are all held in memory. */
export function historyDaysFor(
  { consumers }: Fleet,
  mostFigures: number = SERVER_LIMITS.historyFigures,
): number {
  return Math.min(HISTORY_DAYS, Math.floor(mostFigures / consumers.length));
}

/** Adds to a problem the history that it may learn from: the fleet's latest days before its date. */
export async function withHistory(
  manager: EntityManager,
  { fleetId, fleetVersion }: FleetOrigin,
  problem: DatedProblem,
  now: Date,
  mostFigures?: number,
): Promise<{ problem: Problem; historyPosition: number }> {
  const to = Temporal.PlainDate.from(problem.date).subtract({ days: 1 }).toString();
  const take = historyDaysFor(problem.fleet, mostFigures);
  const idsOf = { version: fleetVersion, fleet: problem.fleet };
  const { days, position } = await readHistory(manager, fleetId, { to, take, idsOf }, now);
  const history = days.length < take ? days : await withOldHands(manager, fleetId, idsOf, days);
  return { problem: { ...problem, history }, historyPosition: position };
}

/**
 * Planning takes a consumer to be new from its first figure on. So where `days` are only the latest, each consumer
 * with an earlier figure gets a 0 on the first of them.
 */
export async function withOldHands(
  manager: EntityManager,
  fleetId: string,
  idsOf: FleetVersion,
  days: HistoryDay[],
): Promise<HistoryDay[]> {
  const { consumers } = idsOf.fleet;
  const [first] = days;
  const absent = first ? consumers.filter(({ id }) => !Object.hasOwn(first.requests, id)) : [];
  if (absent.length === 0) return days;
  const seen = await readIdsBefore(
    manager,
    fleetId,
    idsOf,
    first.date,
    Math.floor(SERVER_LIMITS.historyFigures / consumers.length),
  );
  const zeros = Object.fromEntries(absent.filter(({ id }) => seen.has(id)).map(({ id }) => [id, 0]));
  return days.with(0, { ...first, requests: { ...first.requests, ...zeros } });
}
