import type { Guarantee, Split } from '../model.js';
import type { Progress } from '../progress.js';
import { between, completeSplit } from './complete-split.js';
import type { Game, Hedge } from './game.js';
import { columnAndConstraintGeneration, tryWithin } from './master-problem/column-and-constraint.js';
import { Incumbent } from './incumbent/incumbent.js';
import { allowanceOf } from './robust-minimax.js';
import { improveWhole, throughDivisible } from './whole-steps.js';

/** Consumers times ordinary days. A larger fleet gets a blend of the two splits, and no search. */
const MOST_REQUESTS_SEARCHED = 40_000;
const BLEND_HALVINGS = 7;

/** The best split for ordinary days when the worst case is of no concern, and a floor under its mean shortfall. */
export interface Unhedged {
  split: Split;
  lowerBound: number;
}

/**
 * The split with the least mean shortfall on ordinary days among those within the hedge's limit, or as
 * near as about `seconds` of counted work can get. Every split that it reports is within the limit.
 */
export async function* hedgedSplit(
  game: Game & { hedge: Hedge },
  unhedged: Unhedged,
  seconds: number,
): AsyncGenerator<Progress, { split: Split; guarantee: Guarantee }> {
  const { network, hedge } = game;
  const best = new Incumbent(game, allowanceOf(seconds));
  best.accept(hedge.safest.split, hedge.safest.guarantee);
  best.raiseBound(unhedged.lowerBound);
  const isWithinLimit = best.consider(unhedged.split).worstCase <= hedge.limit;
  if (!isWithinLimit) blend(best, hedge, unhedged.split);
  yield best.progress;

  if (!isWithinLimit && !best.isDone && hedge.days.length * network.weight.length <= MOST_REQUESTS_SEARCHED) {
    addOrdinaryDays(best, hedge);
    if (network.whole) {
      const start = yield* throughDivisible(best, (relaxed) => {
        addOrdinaryDays(relaxed, hedge);
        // Divisible vehicles waste no part loads, so the whole split's ceiling holds for them too.
        relaxed.accept(best.split, best.guarantee);
        relaxed.raiseBound(best.lowerBound);
        tryWithin(hedge, relaxed, unhedged.split);
        return columnAndConstraintGeneration(relaxed);
      });
      yield* improveWhole(best, start);
    } else yield* columnAndConstraintGeneration(best);
    yield best.progress;
  }
  return { split: best.split, guarantee: best.guarantee };
}

/** Goes as far from the safest split towards `aim` as the limit allows. */
function blend(best: Incumbent, { safest, limit }: Hedge, aim: Split): void {
  let [low, high] = [0, 1];
  for (let halving = 0; halving < BLEND_HALVINGS && !best.game.shouldStop(); halving++) {
    const share = (low + high) / 2;
    const { worstCase } = best.consider(completeSplit(best.game, between(safest.split, aim, share)));
    if (worstCase <= limit) low = share;
    else high = share;
  }
}

function addOrdinaryDays({ pool }: Incumbent, { days, chances }: Hedge): void {
  days.forEach((day, index) => pool.addOrdinaryDay(day, chances[index]));
}
