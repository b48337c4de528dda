const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** Beyond this the cube-root approximation has almost all its draws at 0. */
const MOST_DISPERSION = 4;
/** The logistic curve with this slope is close to the normal one. */
const LOGISTIC_SLOPE = 1.75;

/**
 * Figures with a mean of exactly 1 that spread as a gamma distribution with this variance does (Wilson and
 * Hilferty's approximation). They are evenly spaced quantiles in an order set by `seed`, so that draws with
 * different seeds form a Latin hypercube.
 */
export function gammaDraws(count: number, dispersion: number, seed: number): Float64Array {
  const variance = Math.min(MOST_DISPERSION, dispersion);
  const draws = new Float64Array(count);
  let state = Math.imul(seed + 1, 0x9e3779b1);
  let sum = 0;
  for (let rank = 0; rank < count; rank++) {
    const normal = Math.log((rank + 0.5) / (count - rank - 0.5)) / LOGISTIC_SLOPE;
    const root = Math.max(0, 1 - variance / 9 + (normal * Math.sqrt(variance)) / 3);
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    const slot = Math.floor(((state >>> 0) / 2 ** 32) * (rank + 1));
    draws[rank] = draws[slot];
    sum += draws[slot] = root * root * root;
  }
  for (let rank = 0; rank < count; rank++) draws[rank] *= count / sum;
  return draws;
}

/** Rounds the running sum, which keeps the total. `turn` varies which figures are rounded up. */
export function roundedAlong(figures: Float64Array, turn: number): Float64Array {
  let sum = (0.5 + turn * GOLDEN_RATIO) % 1;
  return figures.map((figure) => -Math.floor(sum) + Math.floor((sum += figure)));
}
