/** A fleet's consumers and depots, by index. */
export interface Network {
  /** Whether vehicles come in whole numbers. */
  whole: boolean;
  weight: Float64Array;
  directRate: Float64Array;
  reserveRate: Float64Array;
  depotOf: Int32Array;
  /** By depot; Infinity where there is no limit. */
  capacity: Float64Array;
  /** Depot j's consumers, in listed order, are `members` from `firstMember[j]` up to `firstMember[j + 1]`. */
  members: Int32Array;
  firstMember: Int32Array;
}

/** The morning's decision: vehicles by consumer and by depot. */
export interface Split {
  direct: Float64Array;
  reserve: Float64Array;
}

/** The vehicles to place, and the numbers that a split must keep. NaN in `pinned` means free. */
export interface Supply {
  fleetSize: number;
  pinned: Split;
}

/** The days that a guarantee covers. Their requests add up to `total`, each within its range if there are any. */
export interface UncertaintySet {
  total: number;
  ranges?: { min: Float64Array; max: Float64Array };
}

/** What is proved about a split: no requests do worse than `worstCase`, and `witness` reaches `reached`. */
export interface Guarantee {
  worstCase: number;
  witness: Float64Array;
  reached: number;
}

/** True once the time limit has passed or the run is cancelled. Cheap enough to call in a loop. */
export type ShouldStop = () => boolean;

export function createNetwork(fields: Omit<Network, 'members' | 'firstMember'>): Network {
  const { depotOf, capacity } = fields;
  const firstMember = new Int32Array(capacity.length + 1);
  for (const depot of depotOf) firstMember[depot + 1]++;
  for (let depot = 0; depot < capacity.length; depot++) firstMember[depot + 1] += firstMember[depot];

  const members = new Int32Array(depotOf.length);
  const nextSlot = firstMember.slice();
  for (let consumer = 0; consumer < depotOf.length; consumer++)
    members[nextSlot[depotOf[consumer]]++] = consumer;
  return { ...fields, members, firstMember };
}

export function membersOf(network: Network, depot: number): Int32Array {
  return network.members.subarray(network.firstMember[depot], network.firstMember[depot + 1]);
}
