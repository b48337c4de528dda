import { totalOf } from '../rounding.js';

/**
 * Shares out `amount` in proportion to `claims`, of which one must be positive. Whole vehicles are
 * rounded by largest remainder, and ties go to the claim listed first.
 */
export function apportion(claims: Float64Array, amount: number, whole: boolean): Float64Array {
  const total = totalOf(claims);
  const exact = claims.map((claim) => (claim / total) * amount);
  if (!whole) return exact;

  const shares = exact.map(Math.floor);
  const byRemainder = [...claims.keys()]
    .filter((index) => claims[index] > 0)
    .sort((first, second) => exact[second] - shares[second] - (exact[first] - shares[first]));
  for (const index of byRemainder.slice(0, amount - totalOf(shares))) shares[index]++;
  return shares;
}
