import type { Arrivals } from '#documents/backtest.js';
import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import type { Split } from '#solver/model.js';
import { historyWindow } from '../history-window.js';
import { guideDaysOf } from '../look-ahead/guide-days.js';
import { senderOf } from '../play/sender-of.js';
import type { Task } from '../task.js';
import { FEWEST_DAYS_FOR_LIKELY, likelyOf } from './likely-of.js';

const RECENT_DAYS = 28;

/** A smaller fleet's figure takes so little time that it is worked out even after the time limit. */
const MOST_CONSUMERS_UNTIMED = 10_000;

/** A plan's likely figure, for the way that the fleet's requests come and that it sends. */
export function planLikely({ problem, network, outlook, shouldStop }: Task, split: Split): Plan['likely'] {
  const mustStop = (): boolean => split.direct.length > MOST_CONSUMERS_UNTIMED && shouldStop();
  if (!outlook?.used || outlook.used.days < FEWEST_DAYS_FOR_LIKELY || mustStop()) return undefined;
  const days = guideDaysOf(problem, outlook);
  const sender = senderOf(problem, network, days);
  const isTotalKnown = problem.totalDemand !== undefined;
  return likelyOf({ sender, arrivals: arrivalsOf(problem), days, isTotalKnown }, split, mustStop);
}

/** As on most of the latest days with times. With none, a fleet is taken to look ahead because it needs to. */
function arrivalsOf(problem: Problem): Arrivals {
  const timed = historyWindow(problem)
    .flatMap(({ calls = [] }) => (calls.length > 1 ? [calls] : []))
    .slice(-RECENT_DAYS);
  if (timed.length === 0) return problem.fleet.sending === 'look-ahead' ? 'one-by-one' : 'together';
  const spread = timed.filter((calls) => calls.some(({ at }) => at !== calls[0].at));
  return 2 * spread.length >= timed.length ? 'one-by-one' : 'together';
}
