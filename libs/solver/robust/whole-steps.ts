import type { Split } from '../model.js';
import type { Progress } from '../progress.js';
import { branchAndCut } from './branch-and-cut/branch-and-cut.js';
import { completeSplit } from './complete-split.js';
import { usefulDirect } from './master-problem/recourse-terms.js';
import { breakoutSearch } from './local-search/breakout-search.js';
import type { Game } from './game.js';
import { Incumbent } from './incumbent/incumbent.js';

/** Branching is for fleets with at most this many consumers, and this many ways to add a direct vehicle. */
const MOST_BRANCHED = { consumers: 60, vehicles: 1500 };
/** Branching takes HiGHS's word that a node is empty, which needs figures of like size. */
const WIDEST_SPREAD = 1e6;
const PATIENCE_PER_CONSUMER = { beforeBranching: 20, alone: 50 };
const SHARE_BEFORE_BRANCHING = 0.4;

/** Improves a whole split from `start`, and in a small fleet goes on to close the gap. */
export async function* improveWhole(best: Incumbent, start: Split): AsyncGenerator<Progress, void> {
  const willBranch = isBranchable(best.game);
  const patience = willBranch ? PATIENCE_PER_CONSUMER.beforeBranching : PATIENCE_PER_CONSUMER.alone;
  yield* breakoutSearch(
    best,
    start,
    patience * start.direct.length,
    best.workLeft * (willBranch ? SHARE_BEFORE_BRANCHING : 1),
  );
  if (willBranch) yield* branchAndCut(best);
}

/**
 * Runs `search` on the same game with divisible vehicles, whose lower bound holds for whole ones too, and
 * returns its split rounded. Only whole splits are reported on the way.
 */
export async function* throughDivisible(
  best: Incumbent,
  search: (relaxed: Incumbent) => AsyncGenerator<Progress, void>,
): AsyncGenerator<Progress, Split> {
  const { game, allowance } = best;
  const divisible = { ...game, network: { ...game.network, whole: false } };
  const relaxed = new Incumbent(divisible, { exact: allowance.exact / 2, most: allowance.most / 2 });
  for await (const { lowerBound } of search(relaxed)) {
    best.raiseBound(lowerBound ?? 0);
    yield best.progress;
  }
  best.work += relaxed.work;
  best.raiseBound(relaxed.lowerBound);
  const rounded = completeSplit(game, relaxed.split);
  best.consider(rounded);
  yield best.progress;
  return rounded;
}

export function isBranchable(game: Game): boolean {
  const { weight, directRate, reserveRate } = game.network;
  if (weight.length > MOST_BRANCHED.consumers) return false;
  const vehicles = weight.reduce((sum, _, consumer) => sum + usefulDirect(game, consumer), 0);
  const loads = [...weight].flatMap((each, consumer) => [
    each * directRate[consumer],
    each * (reserveRate[consumer] || directRate[consumer]),
  ]);
  return vehicles <= MOST_BRANCHED.vehicles && Math.max(...loads) <= WIDEST_SPREAD * Math.min(...loads);
}
