import { EPSILON, exceeds } from '../v1/tolerances.js';

/** A sum as a person would write it: 0.1 and 0.2 make 0.3. */
export function plus(first: number, second: number): number {
  return tidy(first + second, first + second);
}

/** What is left, as a person would write it, and never below 0: 0.8 less 0.1, less 0.7, leaves nothing. */
export function minus(from: number, taken: number): number {
  return exceeds(from, taken) ? tidy(from - taken, from) : 0;
}

function tidy(figure: number, scale: number): number {
  if (Number.isInteger(figure)) return figure;
  const short = Number(figure.toPrecision(12));
  return Math.abs(short - figure) <= scale * EPSILON ? short : figure;
}
