import { proportional } from '#solver/placing/proportional.js';
import type { Outcome, Report, Task } from '../task.js';

export function* proportionalSearch({ network, supply, expected }: Task): Generator<Report, Outcome> {
  const split = proportional(network, supply, expected!.days);
  yield { split, lowerBound: null, upperBound: null };
  return { split };
}
