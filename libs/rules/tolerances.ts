/** Float arithmetic leaves 0.1 * 3 a hair above 0.3. A difference below this share of a figure is none. */
export const EPSILON = 2 ** -46;
/** Values this close are a tie: 3 × 0.1 must not outrank 1 × 0.3. */
export const TIE = 1e-12;
/** Sums of the same figures in another order differ by less than this share. */
export const ROUNDING = 1e-9;

export function exceeds(figure: number, limit: number): boolean {
  const whole = Number.isInteger(figure) && Number.isInteger(limit);
  return figure > (whole ? limit : limit * (1 + ROUNDING));
}

export function differs(first: number, second: number): boolean {
  return exceeds(first, second) || exceeds(second, first);
}

/** How far `asked` is above `served`: zero if it is not, or only by rounding error. */
export function excessOf(asked: number, served: number): number {
  const excess = asked - served;
  return excess > asked * EPSILON ? excess : 0;
}

export function roundUp(value: number): number {
  return Math.ceil(value - value * EPSILON) + 0;
}

export function roundDown(value: number): number {
  return Math.floor(value + value * EPSILON);
}

/** A sum whose error does not grow with the number of terms (Kahan's method). */
export function totalOf(values: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let index = 0; index < values.length; index++) {
    const term = values[index] - lost;
    const next = total + term;
    lost = next - total - term;
    total = next;
  }
  return total;
}

/** A sum as a person would write it: 0.1 and 0.2 make 0.3. */
export function plus(first: number, second: number): number {
  return tidy(first + second, first + second);
}

/** What is left, as a person would write it, and never below 0: 0.8 less 0.1, less 0.7, leaves nothing. */
export function minus(from: number, taken: number): number {
  return exceeds(from, taken) ? tidy(from - taken, from) : 0;
}

/** The same, and below 0 if the second is more. */
export function difference(first: number, second: number): number {
  return minus(first, second) - minus(second, first);
}

function tidy(figure: number, scale: number): number {
  if (Number.isInteger(figure)) return figure;
  const short = Number(figure.toPrecision(12));
  return Math.abs(short - figure) <= scale * EPSILON ? short : figure;
}

export function isAtLeast(value: number, other: number): boolean {
  return value >= other * (1 - TIE);
}

/** What is left of `amount` after `taken`, or 0 if that is no more than `crumb`. */
export function leftOf(amount: number, taken: number, crumb: number): number {
  return amount - taken > crumb ? amount - taken : 0;
}
