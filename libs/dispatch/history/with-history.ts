import type { EntityManager } from 'typeorm';
import type { Problem } from '../../documents/problem.js';
import { HISTORY_DAYS } from '../../planning/history-window.js';
import { readHistory } from './history-store.js';

/** Adds to a problem the history that it may learn from: the fleet's latest days before its date. */
export async function withHistory(
  manager: EntityManager,
  fleetId: string,
  problem: Problem,
): Promise<{ problem: Problem; historyPosition: number }> {
  const range = { before: problem.date, take: HISTORY_DAYS, from: 'latest' } as const;
  const { days, position } = await readHistory(manager, fleetId, range);
  return { problem: { ...problem, history: days }, historyPosition: position };
}
