import { classic } from '#solver/classic/classic.js';
import { worstConcentratedDay } from '#solver/worst-case/concentrated.js';
import type { Outcome, Report, Task } from '../task.js';

export function* classicSearch({
  problem,
  network,
  supply,
  demand,
  shouldStop,
}: Task): Generator<Report, Outcome> {
  const search = classic(network, supply, demand.total, shouldStop);
  for (;;) {
    const { done, value } = search.next();
    if (done) return { split: value };
    yield {
      split: value.split,
      lowerBound: null,
      // The iteration is unrounded, so its worst case says nothing certain about whole vehicles.
      upperBound: network.whole ? null : worstConcentratedDay(network, value.split, demand.total).worstCase,
      steps: value.steps.map((step, depot) => ({ depot: problem.fleet.depots[depot].id, ...step })),
    };
  }
}
