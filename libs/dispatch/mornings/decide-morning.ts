import type { Day } from '#documents/day.js';
import { hasEnded } from '#documents/run.js';
import type { RunRow } from '../runs/run.entity.js';

export type FixingRun = Pick<
  RunRow,
  'status' | 'keyId' | 'startPosition' | 'finishedAt' | 'error' | 'notFixedReason'
>;

export type MorningStep =
  { type: 'Wait' } | { type: 'Run' } | { type: 'GiveUp'; reason: string; attempts: number };

/** The pause before each retry. */
const RETRY_SECONDS = [2, 8];

/**
 * What to do about a day whose morning is due. `runs` are the day's runs that were to fix a plan, oldest first,
 * and `position` is the end of the fleet's log.
 */
export function decideMorning(
  day: Pick<Day, 'status' | 'morningFailure'>,
  runs: FixingRun[],
  position: number,
  now: Date,
): MorningStep {
  if (day.status !== 'unplanned' || runs.some(({ status }) => !hasEnded(status))) return { type: 'Wait' };
  // After giving up, try afresh once anything has happened in the fleet: it may have mended the cause.
  const gaveUpAt = day.morningFailure?.position ?? 0;
  if (position === gaveUpAt) return { type: 'Wait' };

  const failures = runs.filter(({ keyId, startPosition }) => keyId === null && startPosition >= gaveUpAt);
  const last = failures.at(-1);
  if (!last) return { type: 'Run' };
  if (failures.length > RETRY_SECONDS.length) {
    const reason = last.error ?? last.notFixedReason ?? 'Its run was cancelled.';
    return { type: 'GiveUp', reason, attempts: failures.length };
  }
  const waited = now.getTime() - (last.finishedAt?.getTime() ?? 0);
  return { type: waited >= 1000 * RETRY_SECONDS[failures.length - 1] ? 'Run' : 'Wait' };
}
