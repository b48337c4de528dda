import { shortfallOf } from '../allocate.js';
import type { Network, Split } from '../model.js';
import { ACCUMULATED_ERROR } from '../tolerances.js';
import { fitRequests } from './fit-requests.js';
import type { Box } from './recourse.js';

const ROUGH = 0.05;

/** How close a proof the caller needs. */
export interface Need {
  /** The relative gap at which the search may end. */
  tolerance: number;
  /** A split with a worse day than this is of no use, so a rough proof will do. */
  uselessAbove: number;
  mostVisits: number;
}

export const CLOSEST: Need = { tolerance: 0, uselessAbove: Infinity, mostVisits: Infinity };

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
    private readonly need: Need = CLOSEST,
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
    return ceiling <= this.reached * (1 + ACCUMULATED_ERROR);
  }

  get isSettled(): boolean {
    const { tolerance, uselessAbove } = this.need;
    return this.ceiling <= this.reached * (1 + (this.reached > uselessAbove ? ROUGH : tolerance));
  }
}
