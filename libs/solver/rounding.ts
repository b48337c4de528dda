import { FLOAT_ERROR } from './tolerances.js';

/** How far `asked` is above `served`: zero if it is not, or only by float error. */
export function excessOf(asked: number, served: number): number {
  const excess = asked - served;
  return excess > asked * FLOAT_ERROR ? excess : 0;
}

export function roundUp(value: number): number {
  return Math.ceil(value - value * FLOAT_ERROR) + 0;
}

export function roundDown(value: number): number {
  return Math.floor(value + value * FLOAT_ERROR);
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

/** max(0, value) without a branch, which the processor would often mispredict. */
export function positive(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
