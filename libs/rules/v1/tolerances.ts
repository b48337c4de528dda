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
