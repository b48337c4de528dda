import type { Arrivals } from '#documents/backtest.js';
import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { historyWindow } from '../history-window.js';
import { guideDaysOf } from '../look-ahead/guide-days.js';
import { lookAheadOver } from '../look-ahead/look-ahead.js';
import { openingOf } from '../play/opening.js';
import { hasTrips, senderOf } from '../play/sender.js';
import type { Outcome, Task } from '../task.js';
import { FEWEST_DAYS_FOR_LIKELY, likelyOf } from './likely-of.js';

const RECENT_DAYS = 28;

/** A smaller fleet's figure takes so little time that it is worked out even after the time limit. */
const MOST_CONSUMERS_UNTIMED = 10_000;

/** A plan's likely figure, for the way that the fleet's requests come and that it sends. */
export function planLikely(
  { problem, outlook, promised, shouldStop }: Task,
  outcome: Outcome,
): Plan['likely'] {
  const { fleet } = problem;
  const mustStop = (): boolean => fleet.consumers.length > MOST_CONSUMERS_UNTIMED && shouldStop();
  if (!outlook?.used || outlook.used.days < FEWEST_DAYS_FOR_LIKELY || mustStop()) return undefined;
  const days = guideDaysOf(outlook);
  const sender = senderOf(fleet, fleet.sending === 'look-ahead' ? lookAheadOver(problem, days) : undefined);
  const isTotalKnown = problem.totalDemand !== undefined;
  const prospect = { fleet, sender, arrivals: arrivalsOf(problem), days, promised, isTotalKnown };
  return likelyOf(prospect, openingOf(fleet, sender, outcome), mustStop);
}

/** As on most of the latest days with times. With none, a fleet is taken to look ahead because it needs to. */
function arrivalsOf(problem: Problem): Arrivals {
  if (hasTrips(problem.fleet)) return 'one-by-one';
  const timed = historyWindow(problem)
    .flatMap(({ calls = [] }) => (calls.length > 1 ? [calls] : []))
    .slice(-RECENT_DAYS);
  if (timed.length === 0) return problem.fleet.sending === 'look-ahead' ? 'one-by-one' : 'together';
  const spread = timed.filter((calls) => calls.some(({ at }) => at !== calls[0].at));
  return 2 * spread.length >= timed.length ? 'one-by-one' : 'together';
}
