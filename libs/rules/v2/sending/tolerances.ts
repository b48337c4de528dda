/** A difference below this share of a figure is rounding error. */
export const ROUNDING = 2 ** -46;

/** Values this close are a tie: 3 × 0.1 must not outrank 1 × 0.3. */
export const TIE = 1e-12;

export function isAtLeast(value: number, other: number): boolean {
  return value >= other * (1 - TIE);
}

/** What is left of `amount` after `taken`, or 0 if that is no more than `crumb`. */
export function leftOf(amount: number, taken: number, crumb: number): number {
  return amount - taken > crumb ? amount - taken : 0;
}
