import { Program } from '../../highs/program.js';
import type { Split } from '../../model.js';
import type { Progress } from '../../progress.js';
import { between, completeSplit } from '../complete-split.js';
import type { Hedge } from '../game.js';
import type { Incumbent } from '../incumbent/incumbent.js';
import { LP_TOLERANCE } from '../../tolerances.js';
import { MasterProblem } from './master-problem.js';

/**
 * The master's splits swing widely, so a split some share of the way to each is tried too. The share grows
 * while that gives a new best, and shrinks while it does not.
 */
const CAUTIOUS = { first: 0.3, least: 0.1, most: 0.6, growth: 1.5, shrinkage: 0.7 };

/**
 * Column-and-constraint generation for a divisible fleet. The master gives a split and a lower bound, and
 * that split's worst case gives an upper bound and the master's next day.
 */
export async function* columnAndConstraintGeneration(best: Incumbent): AsyncGenerator<Progress, void> {
  if (best.isDone) return;
  const { game, pool } = best;
  const program = await Program.create();
  try {
    const master = new MasterProblem(game, pool, program, 2 * best.value);
    let share = CAUTIOUS.first;
    for (let split: Split | undefined = best.split; split !== undefined && !best.isDone;) {
      const size = program.size;
      for (const day of pool.badDays) master.addDay(day);
      master.tighten(split);
      if (program.size === size) return;

      let proposal = master.propose(best.workLeft);
      best.work += proposal.work;
      if (proposal.status !== 'infeasible') best.raiseBound(proposal.bound);
      if (proposal.split && proposal.hasVehiclesToSpare && !game.hedge) {
        const leanest = master.proposeLeanest(best.workLeft);
        best.work += leanest.work;
        if (leanest.split) proposal = leanest;
      }
      split = proposal.split;
      if (split !== undefined && game.hedge) tryWithin(game.hedge, best, completeSplit(game, split));
      else if (split !== undefined) share = tryCautiously(best, completeSplit(game, split), share);
      yield best.progress;
    }
  } finally {
    program.dispose();
  }
}

/** Returns the share to try next. */
function tryCautiously(best: Incumbent, split: Split, share: number): number {
  const before = best.split;
  best.consider(split);
  if (!best.isDone) best.consider(completeSplit(best.game, between(before, split, share)));
  return best.split === before
    ? Math.max(CAUTIOUS.least, share * CAUTIOUS.shrinkage)
    : Math.min(CAUTIOUS.most, share * CAUTIOUS.growth);
}

/** The worst case is convex, so a split over a hedge's limit comes within it on the way to the safest split. */
export function tryWithin({ safest, limit }: Hedge, best: Incumbent, split: Split): void {
  const { worstCase } = best.consider(split);
  if (worstCase <= limit) return;
  const room = limit - safest.guarantee.worstCase;
  // A split right on a limit of 0 may miss it by rounding, which a tiny step towards the safest one mends.
  const isOverByRounding = worstCase - limit < LP_TOLERANCE * best.value;
  const share = isOverByRounding ? 1 - LP_TOLERANCE : room / (worstCase - safest.guarantee.worstCase);
  best.consider(completeSplit(best.game, between(safest.split, split, share)));
}
