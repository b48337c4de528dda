import { minimax, type Minimax } from '../minimax/minimax.js';
import { drain } from '../numeric/drain.js';
import type { Progress } from '../progress.js';
import { worstCaseOf } from '../worst-case/worst-case.js';
import { OPTIMALITY_TOLERANCE } from '../tolerances.js';
import type { Game } from './game.js';
import { columnAndConstraintGeneration } from './master-problem/column-and-constraint.js';
import { type Allowance, Incumbent, WORK_PER_SECOND } from './incumbent/incumbent.js';
import { evenSplit, multiplicativeWeights } from './multiplicative-weights/multiplicative-weights.js';
import { improveWhole, isBranchable, throughDivisible } from './whole-steps.js';

/** Beyond this, one solve of the master takes longer than multiplicative weights needs for a better split. */
const MOST_CONSUMERS_IN_MASTER = 2000;
const ROUNDS_BEFORE_MASTER = { least: 64, perConsumer: 2 };
/** The first splits seldom last, so a rough proof will do. */
const FIRST_TOLERANCE = 0.1;
/** Without ranges the structured split is seldom far off, and callers count on its speed. */
const WITHOUT_RANGES: Allowance = { exact: 0.1 * WORK_PER_SECOND, most: WORK_PER_SECOND };

/** The split with the least worst case, or as near as about `seconds` of counted work can get. */
export async function* robustMinimax(game: Game, seconds: number): AsyncGenerator<Progress, Minimax> {
  const allowance = allowanceOf(seconds);
  if (game.demand.ranges === undefined) return yield* withoutRanges(game, allowance);

  const best = new Incumbent(game, allowance);
  if (game.network.whole) {
    considerFirstSplits(best);
    if (!best.isDone) yield* improveWhole(best, yield* throughDivisible(best, divisibleSteps));
  } else yield* divisibleSteps(best);
  return resultOf(best);
}

/** No split has a lower worst case within the ranges. For a plan of another method, so it takes little time. */
export async function boundWithinRanges(game: Game, seconds: number): Promise<number> {
  if (game.shouldStop()) return 0;
  const divisible = { ...game, network: { ...game.network, whole: false } };
  const best = new Incumbent(divisible, { exact: 0, most: allowanceOf(seconds).most });
  const steps = divisibleSteps(best);
  while (!(await steps.next()).done);
  return Math.min(best.lowerBound, best.value);
}

export function allowanceOf(seconds: number): Allowance {
  return { exact: Math.min(0.4, seconds / 2) * WORK_PER_SECOND, most: seconds * WORK_PER_SECOND };
}

async function* withoutRanges(game: Game, allowance: Allowance): AsyncGenerator<Progress, Minimax> {
  const { network, supply, demand, shouldStop } = game;
  const structured = yield* minimax(network, supply, demand.total, shouldStop);
  // If the witness is at the lower bound, what gap is left lies in the proof and not in the split.
  const mayImprove = structured.guarantee.reached > structured.lowerBound * (1 + OPTIMALITY_TOLERANCE);
  if (!network.whole || !mayImprove || !isBranchable(game)) return structured;

  const best = new Incumbent(game, {
    ...WITHOUT_RANGES,
    most: Math.min(WITHOUT_RANGES.most, allowance.most),
  });
  best.accept(structured.split, structured.guarantee);
  best.raiseBound(structured.lowerBound);
  yield* improveWhole(best, structured.split);
  return resultOf(best);
}

async function* divisibleSteps(best: Incumbent): AsyncGenerator<Progress, void> {
  considerFirstSplits(best);
  yield best.progress;
  if (best.isDone) return;
  const consumers = best.game.network.weight.length;
  if (consumers > MOST_CONSUMERS_IN_MASTER) return yield* multiplicativeWeights(best, Infinity);
  yield* multiplicativeWeights(
    best,
    Math.max(ROUNDS_BEFORE_MASTER.least, ROUNDS_BEFORE_MASTER.perConsumer * consumers),
  );
  yield* columnAndConstraintGeneration(best);
}

/** With the split that ignores the ranges among them, stating ranges never makes the worst case worse. */
function considerFirstSplits(best: Incumbent): void {
  const { network, supply, demand, shouldStop } = best.game;
  best.consider(evenSplit(best.game), FIRST_TOLERANCE);
  if (shouldStop() && network.weight.length > MOST_CONSUMERS_IN_MASTER) return;
  best.consider(drain(minimax(network, supply, demand.total, shouldStop)).split, FIRST_TOLERANCE);
}

/** The search proves worst cases only as closely as it needs to, so the last one may be worth proving again. */
function resultOf({ game, split, guarantee, lowerBound }: Incumbent): Minimax {
  if (game.demand.ranges && guarantee.worstCase > guarantee.reached) {
    const closer = worstCaseOf(game.network, split, game.demand, game.shouldStop);
    if (closer.worstCase < guarantee.worstCase) guarantee = closer;
  }
  return { split, guarantee, lowerBound: Math.min(lowerBound, guarantee.worstCase) };
}
