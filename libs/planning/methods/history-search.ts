import { bestOnScenarios } from '#solver/scenarios/best-on-scenarios.js';
import type { Outcome, Report, Task } from '../task.js';

export function* historySearch({ network, supply, expected, shouldStop }: Task): Generator<Report, Outcome> {
  const search = bestOnScenarios(network, supply, expected!.scenarios, shouldStop);
  for (;;) {
    const { done, value } = search.next();
    yield { ...value, objective: 'expectedShortfall' };
    if (done) return { split: value.split };
  }
}
