import { INTEGRALITY_TOLERANCE } from '../../tolerances.js';

/** Narrows one column, whose value in the parent's solution lay `distance` outside the new bounds. */
export interface Branch {
  column: number;
  lower: number;
  upper: number;
  distance: number;
  parentBound: number;
}

/** Picks the column whose two branches have raised the bound most so far (pseudocosts). */
export class Pseudocosts {
  private readonly gains: Map<number, Mean> = new Map();
  private readonly overall: Mean = new Mean();
  private readonly recorded: WeakSet<Branch> = new WeakSet();

  constructor(private readonly wholeColumns: number[]) {}

  /** Two branches, the nearer first, or none if the solution is whole. */
  choose(values: Float64Array, parentBound: number): [Branch, Branch] | undefined {
    const usual = this.overall.value || 1;
    // An untried branch is taken to be a good one, so that each gets tried.
    const gainOf = (column: number, isUp: boolean, distance: number): number =>
      (this.gains.get(keyOf(column, isUp))?.value ?? 2 * usual) * distance + usual / 1000;

    let [column, bestScore] = [-1, -1];
    for (const candidate of this.wholeColumns) {
      const fraction = values[candidate] - Math.floor(values[candidate]);
      if (fraction < INTEGRALITY_TOLERANCE || fraction > 1 - INTEGRALITY_TOLERANCE) continue;
      const score = gainOf(candidate, false, fraction) * gainOf(candidate, true, 1 - fraction);
      if (score > bestScore) [column, bestScore] = [candidate, score];
    }
    if (column < 0) return undefined;

    const below = Math.floor(values[column]);
    const down = { column, lower: 0, upper: below, distance: values[column] - below, parentBound };
    const up = { column, lower: below + 1, upper: Infinity, distance: 1 - down.distance, parentBound };
    return down.distance > 0.5 ? [up, down] : [down, up];
  }

  record(branch: Branch, bound: number): void {
    if (this.recorded.has(branch)) return;
    this.recorded.add(branch);
    const key = keyOf(branch.column, branch.lower > 0);
    if (!this.gains.has(key)) this.gains.set(key, new Mean());
    const gain = Math.max(0, bound - branch.parentBound) / branch.distance;
    this.gains.get(key)!.add(gain);
    this.overall.add(gain);
  }
}

class Mean {
  value: number = 0;
  private count: number = 0;

  add(sample: number): void {
    this.value += (sample - this.value) / ++this.count;
  }
}

function keyOf(column: number, isUp: boolean): number {
  return 2 * column + (isUp ? 1 : 0);
}
