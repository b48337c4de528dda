import { totalOf } from '../rounding.js';
import { MinHeap } from '../numeric/min-heap.js';
import { FEASIBILITY_TOLERANCE, FLOAT_ERROR } from '../tolerances.js';

/**
 * Shares out `amount` vehicles so that the greatest height left is least. A vehicle lowers
 * `height[i]` by `drop[i]`. A height of -Infinity gets nothing, and at least one must be finite.
 */
export function waterFill(
  height: Float64Array,
  drop: Float64Array,
  amount: number,
  whole: boolean,
): Float64Array {
  const shares = new Float64Array(height.length);
  if (amount <= 0) return shares;

  let top = 0;
  for (let index = 1; index < height.length; index++) if (height[index] > height[top]) top = index;
  const depth = depthReached(height, drop, amount, height[top]);
  const slack = Math.min(FLOAT_ERROR * Math.abs(height[top]), depth * FEASIBILITY_TOLERANCE);
  let flattest = top;
  for (let index = 0; index < height.length; index++) {
    const lowered = depth - (height[top] - height[index]);
    if (lowered <= slack) continue;
    shares[index] = lowered / drop[index];
    if (drop[index] < drop[flattest]) flattest = index;
  }

  // The vehicles must add up despite rounding error, which is greatest where a vehicle matters least.
  shares[flattest] = Math.max(0, shares[flattest] + (amount - totalOf(shares)));
  const total = totalOf(shares);
  if (total === 0) shares[top] = amount;
  else if (total !== amount)
    for (let index = 0; index < shares.length; index++) shares[index] *= amount / total;
  if (whole) makeWhole(shares, height, drop, amount);
  return shares;
}

/** How far below `top` the common level lies. Each pass drops the heights under it, so no sort is needed. */
function depthReached(height: Float64Array, drop: Float64Array, amount: number, top: number): number {
  let depth = Infinity;
  for (;;) {
    let vehicles = amount;
    let perDepth = 0;
    for (let index = 0; index < height.length; index++) {
      const gap = top - height[index];
      if (gap > 0 && gap >= depth * (1 - FLOAT_ERROR)) continue;
      const inverse = 1 / drop[index];
      vehicles += gap * inverse;
      perDepth += inverse;
    }
    const next = vehicles / perDepth;
    if (!(next < depth)) return depth;
    depth = next;
  }
}

/** Rounding up keeps every vehicle that the best answer uses. The least useful then go back one by one. */
function makeWhole(shares: Float64Array, height: Float64Array, drop: Float64Array, amount: number): void {
  const lastVehicles = new MinHeap(shares.length);
  const offer = (index: number): void => {
    if (shares[index] > 0) lastVehicles.push(height[index] - drop[index] * (shares[index] - 1), index);
  };
  let excess = -amount;
  for (let index = shares.length - 1; index >= 0; index--) {
    shares[index] = Math.ceil(shares[index]);
    excess += shares[index];
    offer(index);
  }
  for (; excess > 0; excess--) {
    const index = lastVehicles.pop();
    shares[index]--;
    offer(index);
  }
}
