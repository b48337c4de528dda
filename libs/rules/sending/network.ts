import type { Fleet } from '#documents/fleet.js';
import { indexById } from '../figures.js';
import { excessOf } from '../tolerances.js';

/** A fleet's consumers and depots, by index. */
export interface Network {
  /** Whether vehicles come in whole numbers. */
  whole: boolean;
  weight: Float64Array;
  directRate: Float64Array;
  reserveRate: Float64Array;
  depotOf: Int32Array;
  /** Depot j's consumers, in listed order, are `members` from `firstMember[j]` up to `firstMember[j + 1]`. */
  members: Int32Array;
  firstMember: Int32Array;
}

/** The morning's decision: vehicles by consumer and by depot. */
export interface Split {
  direct: Float64Array;
  reserve: Float64Array;
}

type Lists = Pick<Fleet, 'units' | 'depots' | 'consumers'>;

const networks = new WeakMap<Lists, Network>();

export function networkOf(fleet: Lists): Network {
  const network = networks.get(fleet) ?? buildNetwork(fleet);
  networks.set(fleet, network);
  return network;
}

export function membersOf({ members, firstMember }: Network, depot: number): Int32Array {
  return members.subarray(firstMember[depot], firstMember[depot + 1]);
}

export function sumByDepot({ depotOf, firstMember }: Network, byConsumer: Float64Array): Float64Array {
  const totals = new Float64Array(firstMember.length - 1);
  for (let consumer = 0; consumer < byConsumer.length; consumer++)
    totals[depotOf[consumer]] += byConsumer[consumer];
  return totals;
}

export function weighted({ weight }: Network, demand: Float64Array): number {
  let sum = 0;
  for (let consumer = 0; consumer < demand.length; consumer++) sum += weight[consumer] * demand[consumer];
  return sum;
}

function buildNetwork({ units, depots, consumers }: Lists): Network {
  const depotIndex = indexById(depots);
  const depotOf = new Int32Array(consumers.map(({ depot }) => depotIndex.get(depot)!));
  const column = (field: 'weight' | 'directRate' | 'reserveRate'): Float64Array =>
    new Float64Array(consumers.map((consumer) => consumer[field]));
  return {
    whole: units === 'whole',
    weight: column('weight'),
    directRate: column('directRate'),
    reserveRate: column('reserveRate'),
    ...groupsOf(depotOf, depots.length),
  };
}

/** The same consumers, in other groups than their depots. */
export function regrouped(network: Network, groupOf: Int32Array, groups: number): Network {
  return { ...network, ...groupsOf(groupOf, groups) };
}

function groupsOf(depotOf: Int32Array, depots: number): Pick<Network, 'depotOf' | 'members' | 'firstMember'> {
  const firstMember = new Int32Array(depots + 1);
  for (const depot of depotOf) firstMember[depot + 1]++;
  for (let depot = 0; depot < depots; depot++) firstMember[depot + 1] += firstMember[depot];
  const members = new Int32Array(depotOf.length);
  const nextSlot = firstMember.slice();
  depotOf.forEach((depot, consumer) => (members[nextSlot[depot]++] = consumer));
  return { depotOf, members, firstMember };
}

/** The demand that these vehicles leave unserved at each consumer. */
export function unmetOf(
  { directRate, reserveRate }: Pick<Network, 'directRate' | 'reserveRate'>,
  direct: Float64Array,
  sent: Float64Array,
  requests: Float64Array,
): Float64Array {
  const unmet = new Float64Array(requests.length);
  for (let at = 0; at < requests.length; at++)
    unmet[at] = excessOf(requests[at], directRate[at] * direct[at] + reserveRate[at] * sent[at]);
  return unmet;
}
