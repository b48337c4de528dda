import type { ShouldStop } from '../model.js';

/** Even a stopped run may do this much, some tens of milliseconds, so that its ceiling is of use. */
const WORK_DESPITE_STOP = 1e6;

/** Work is counted, in visits to a consumer, and not timed: the same input must give the same bound. */
export class Effort {
  spent = 0;
  /** Whether `isStopped` has ever been true. */
  wasStopped = false;

  constructor(
    private readonly limit: number,
    private readonly shouldStop: ShouldStop,
  ) {}

  get isUsedUp(): boolean {
    return this.spent > this.limit || this.isStopped;
  }

  get isStopped(): boolean {
    return (this.wasStopped ||= this.spent > WORK_DESPITE_STOP && this.shouldStop());
  }
}
