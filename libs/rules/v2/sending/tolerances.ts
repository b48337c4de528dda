import { TIE } from '../../v1/tolerances.js';

export function isAtLeast(value: number, other: number): boolean {
  return value >= other * (1 - TIE);
}

/** What is left of `amount` after `taken`, or 0 if that is no more than `crumb`. */
export function leftOf(amount: number, taken: number, crumb: number): number {
  return amount - taken > crumb ? amount - taken : 0;
}
