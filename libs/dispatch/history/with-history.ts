import { Temporal } from 'temporal-polyfill';
import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import type { Problem } from '#documents/problem.js';
import { HISTORY_DAYS } from '#planning/history-window.js';
import { readHistory } from './history-store.js';

export type DatedProblem = Problem & { date: string };

/** A very large fleet learns from fewer days, since they are all held in memory. */
export function historyDaysFor({ consumers }: Fleet): number {
  return Math.min(HISTORY_DAYS, Math.floor(SERVER_LIMITS.historyFigures / consumers.length));
}

/** Adds to a problem the history that it may learn from: the fleet's latest days before its date. */
export async function withHistory(
  manager: EntityManager,
  fleetId: string,
  problem: DatedProblem,
): Promise<{ problem: Problem; historyPosition: number }> {
  const dayBefore = Temporal.PlainDate.from(problem.date).subtract({ days: 1 }).toString();
  const { days, position } = await readHistory(manager, fleetId, {
    to: dayBefore,
    take: historyDaysFor(problem.fleet),
  });
  return { problem: { ...problem, history: days }, historyPosition: position };
}
