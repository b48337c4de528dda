/** Where a day stands, by the index of each consumer and depot in the fleet. */
export interface Board {
  network: {
    whole: boolean;
    weight: Float64Array;
    reserveRate: Float64Array;
    depotOf: Int32Array;
    /** Depot j's consumers, in listed order, are `members` from `firstMember[j]` up to `firstMember[j + 1]`. */
    members: Int32Array;
    firstMember: Int32Array;
  };
  /** By consumer: its total so far. */
  requests: Float64Array;
  /** By consumer: the part of that which its vehicles do not cover. */
  unmet: Float64Array;
  /** By consumer: 0 if it may be sent nothing now. Default: all may. */
  mayBeServed?: Uint8Array;
  /** By depot: the vehicles that are there. */
  waiting: Float64Array;
  /** By depot: how many of those are its own, since a borrowed vehicle is not lent on. */
  lendable: Float64Array;
  links: readonly Link[];
}

/** One depot may lend to another, at a cost for each vehicle. */
export interface Link {
  from: number;
  to: number;
  cost: number;
}

export interface Loan {
  from: number;
  to: number;
  vehicles: number;
}
