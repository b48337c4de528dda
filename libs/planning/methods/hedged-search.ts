import { drain } from '#solver/numeric/drain.js';
import { hedgedSplit } from '#solver/robust/hedged-split.js';
import { robustMinimax } from '#solver/robust/robust-minimax.js';
import { bestOnScenarios } from '#solver/scenarios/best-on-scenarios.js';
import { fittedTo, worstCaseOf } from '#solver/worst-case/worst-case.js';
import type { Outcome, Report, Task } from '../task.js';
import { gameOf, secondsOfWork } from './minimax-search.js';

const MOST_SECONDS_OF_WORK = 2;
const objective = 'expectedShortfall';

/** The best split for ordinary days whose worst case is at most 1 + `hedge` times the minimax plan's. */
export async function* hedgedSearch(task: Task, hedge: number): AsyncGenerator<Report, Outcome> {
  const { network, supply, demand, shouldStop } = task;
  const { scenarios } = task.expected!;
  const unhedged = drain(bestOnScenarios(network, supply, scenarios, shouldStop));
  const guarantee = worstCaseOf(network, unhedged.split, demand, shouldStop);

  const game = gameOf(task);
  const minimax = robustMinimax(game, secondsOfWork(task));
  let step = await minimax.next();
  // Once the lower bound shows that the hedge costs nothing, the minimax plan itself is not needed.
  const isFree = (lowerBound: number | null): boolean =>
    guarantee.worstCase <= (1 + hedge) * (lowerBound ?? 0);
  try {
    for (; !step.done && !isFree(step.value.lowerBound); step = await minimax.next())
      yield { objective, split: step.value.split, lowerBound: unhedged.lowerBound, upperBound: null };
  } finally {
    await minimax.return(undefined as never);
  }
  const lowerBound = step.value.lowerBound ?? 0;
  if (!step.done || isFree(step.value.guarantee.worstCase)) {
    yield { objective, ...unhedged };
    return { split: unhedged.split, guarantee, lowerBound };
  }

  const safest = step.value;
  const limit = (1 + hedge) * safest.guarantee.worstCase;
  const terms = { days: scenarios.requests, chances: scenarios.probability, limit, safest };
  const seconds = Math.min(MOST_SECONDS_OF_WORK, secondsOfWork(task));
  const best = yield* hedgedSplit({ ...game, hedge: terms }, unhedged, seconds);
  return { split: best.split, guarantee: fittedTo(network, best.split, demand, best.guarantee), lowerBound };
}
