import type { Fleet } from '#documents/fleet.js';
import type { Iteration } from '#documents/iteration.js';
import { toNonZeroFigures } from './network-of.js';
import type { Report } from './task.js';

const MOST_ITERATIONS_IN_FULL = 200;
const MOST_FIGURES_IN_FULL = 500_000;

/**
 * Turns a method's reports into numbered iterations. Each is stored, so a long search on a large fleet
 * is thinned out: once it has used up its allowance, the gaps between iterations double.
 */
export class IterationLog {
  private readonly allowance: number;
  private count: number = 0;
  private skipped: number = 0;
  private lastSkipped: Report | undefined;

  constructor(private readonly fleet: Fleet) {
    const figures = fleet.consumers.length + fleet.depots.length;
    this.allowance = Math.min(MOST_ITERATIONS_IN_FULL, Math.ceil(MOST_FIGURES_IN_FULL / figures));
  }

  *offer(report: Report): Generator<Iteration, void> {
    if (this.count < this.allowance || this.skipped >= 2 ** (this.count - this.allowance)) {
      yield this.iterationOf(report);
    } else {
      this.skipped++;
      this.lastSkipped = report;
    }
  }

  /** The search's last report, if it was held back. */
  *flush(): Generator<Iteration, void> {
    if (this.lastSkipped === undefined) return;
    this.skipped--;
    yield this.iterationOf(this.lastSkipped);
  }

  iterationOf({ split, objective = 'worstCase', lowerBound, upperBound, steps }: Report): Iteration {
    const { skipped } = this;
    this.skipped = 0;
    this.lastSkipped = undefined;
    return {
      number: ++this.count,
      objective,
      lowerBound: lowerBound === null ? null : Math.min(lowerBound, upperBound ?? Infinity),
      upperBound,
      direct: toNonZeroFigures(this.fleet.consumers, split.direct),
      reserve: toNonZeroFigures(this.fleet.depots, split.reserve),
      ...(steps && { steps }),
      ...(skipped > 0 && { skipped }),
    };
  }
}
