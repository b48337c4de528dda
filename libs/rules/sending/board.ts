import type { Network } from './network.js';

/**
 * Where a day stands, by index. A board's "depots" are pools: in a fleet with kinds each depot has several, and
 * each hirer is one more, with no consumers. See `pools.ts`.
 */
export interface Board {
  network: Network;
  /** By consumer: its total so far. */
  requests: Float64Array;
  /** By consumer: the part of that which waits for a vehicle. */
  unmet: Float64Array;
  /** By consumer: 0 if it may be sent nothing now. Default: all may. */
  mayBeServed?: Uint8Array;
  /** By pool: the vehicles that are there, or that a hirer can still supply. */
  waiting: Float64Array;
  /** By pool: how many of those may go to another depot, since a borrowed or hired vehicle is not lent on. */
  lendable: Float64Array;
  links: readonly Link[];
  /** The pools from this one on are hirers. Look-ahead never holds their vehicles. */
  firstHirer?: number;
  /**
   * Given by a fleet that neither looks ahead nor has links, whose ties go to the consumer listed first. By
   * consumer: the demand that needs no more vehicles, with the room that is left in those that it has.
   */
  covered?: Float64Array;
}

/** One pool may serve another's consumers, by a loan, a stand-in or a hire, at a cost for each vehicle. */
export interface Link {
  from: number;
  to: number;
  cost: number;
  /** Within one depot, so that any waiting vehicle may take it. */
  local?: boolean;
  /** Of equally good links, the one with the least goes first. Default: 0. */
  reluctance?: number;
}

/** The vehicles that go along a link. */
export interface Loan {
  from: number;
  to: number;
  vehicles: number;
}
