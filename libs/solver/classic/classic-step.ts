import type { Network } from '../model.js';
import { CLASSIC_TIE } from '../tolerances.js';

export interface ClassicStep {
  /** How many consumers, in falling order of φ, get direct vehicles. */
  mStar: number;
  case: '1' | '2a' | '2b';
  budget: number;
  reserve: number;
}

/**
 * The paper's step for one depot, which shares `budget` vehicles between its reserve and `consumers`.
 * Cases 1 and 2a are final.
 */
export function classicStep(
  { weight, directRate, reserveRate }: Network,
  consumers: Int32Array,
  total: number,
  budget: number,
  reserve: number,
): ClassicStep {
  const phiOf = (consumer: number): number => weight[consumer] * (total - reserveRate[consumer] * reserve);
  const ranked = consumers.toSorted((first, second) => phiOf(second) - phiOf(first) || first - second);

  // Over the first m consumers, ψ(r) = (excess + gain·r) / spread, and the paper's g is `gain`.
  let excess = -budget;
  let gain = 1;
  let spread = 0;
  let mStar = 0;
  while (mStar < ranked.length) {
    const consumer = ranked[mStar++];
    excess += total / directRate[consumer];
    gain -= reserveRate[consumer] / directRate[consumer];
    spread += 1 / (weight[consumer] * directRate[consumer]);
    if (mStar === ranked.length) break;
    const next = ranked[mStar];
    if ((excess + gain * reserve) / spread >= phiOf(next) - CLASSIC_TIE * weight[next] * total) break;
  }
  if (gain >= -CLASSIC_TIE) return { mStar, case: '1', budget, reserve };

  let leastRoot = Infinity;
  for (const consumer of ranked) {
    const root =
      (weight[consumer] * total * spread - excess) /
      (gain + weight[consumer] * reserveRate[consumer] * spread);
    if (root > reserve + CLASSIC_TIE * budget && root < leastRoot) leastRoot = root;
  }
  return leastRoot <= budget * (1 + CLASSIC_TIE)
    ? { mStar, case: '2b', budget, reserve: Math.min(leastRoot, budget) }
    : { mStar, case: '2a', budget, reserve: budget };
}
