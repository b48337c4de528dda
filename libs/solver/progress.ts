import type { Split } from './model.js';

/** Where a search stands: its best split so far, and bounds on the least value of what it minimises. */
export interface Progress {
  /** Default: the worst case. */
  objective?: 'worstCase' | 'expectedShortfall';
  split: Split;
  lowerBound: number | null;
  upperBound: number | null;
}
