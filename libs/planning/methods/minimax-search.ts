import { DEFAULT_TIME_LIMIT_SECONDS } from '#documents/planning-options.js';
import type { Minimax } from '#solver/minimax/minimax.js';
import type { Game } from '#solver/robust/game.js';
import { robustMinimax } from '#solver/robust/robust-minimax.js';
import { coveredDemandOf } from '#solver/worst-case/covered-demand.js';
import { fittedTo } from '#solver/worst-case/worst-case.js';
import type { Report, Task } from '../task.js';

/** Work is counted, and a search gets this share of the time limit's worth, so a slow machine gives the same plan. */
const SHARE_OF_TIME_LIMIT = 0.25;

export async function* minimaxSearch(task: Task): AsyncGenerator<Report, Minimax> {
  const best = yield* robustMinimax(gameOf(task), secondsOfWork(task));
  if (!task.network.whole) return best;
  return { ...best, guarantee: fittedTo(task.network, best.split, task.demand, best.guarantee) };
}

export function gameOf({ network, supply, demand, shouldStop }: Task): Game {
  return { network, supply, demand: coveredDemandOf(network, demand), shouldStop };
}

export function secondsOfWork({ problem }: Task): number {
  return SHARE_OF_TIME_LIMIT * (problem.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS);
}
