import { shortfallOf } from '../allocate.js';
import type { Network, Split } from '../model.js';
import { fitRequests } from './fit-requests.js';
import type { Box } from './loads.js';

/** A ceiling this close to the witness differs from it by rounding alone. */
const ROUNDING = 1e-12;

/** The state of a search: the worst day so far, and the lowest ceiling proved. */
export class WorstFound {
  witness: Float64Array;
  reached = -Infinity;
  ceiling = Infinity;

  constructor(
    private readonly network: Network,
    private readonly split: Split,
    private readonly box: Box,
    private readonly total: number,
    /** The relative gap at which the search may end. */
    private readonly tolerance: number,
  ) {
    this.witness = box.min;
  }

  /** Fits `requests` to the total and the ranges, and keeps them if they are the worst so far. */
  offer(requests: Float64Array): void {
    const reached = shortfallOf(this.network, this.split, fitRequests(requests, this.box, this.total));
    if (reached <= this.reached) return;
    this.reached = reached;
    this.witness = requests;
  }

  lowerCeiling(ceiling: number): void {
    this.ceiling = this.meets(ceiling) ? this.reached : Math.min(this.ceiling, ceiling);
  }

  meets(ceiling: number): boolean {
    return ceiling <= this.reached * (1 + ROUNDING);
  }

  get isSettled(): boolean {
    return this.ceiling <= this.reached * (1 + this.tolerance);
  }
}
