import { membersOf, type Network, type Split, type Supply } from '../model.js';
import { isFree, leastReserve, mostReserve } from '../placing/supply.js';
import type { Scenarios } from './scenarios.js';

export function depotDaysOf(network: Network, supply: Supply, scenarios: Scenarios): DepotDays[] {
  return Array.from(network.capacity, (_, depot) => new DepotDays(network, supply, scenarios, depot));
}

/**
 * One depot's part of the scenarios. Depots share nothing but the fleet size, so each is judged alone.
 * Its `vehicles` are those sent direct to each member, and then the reserve.
 */
export class DepotDays {
  readonly members: Int32Array;
  readonly probability: Float64Array;
  /** By day, then by member. */
  readonly requests: Float64Array;
  readonly weight: Float64Array;
  readonly directRate: Float64Array;
  readonly reserveRate: Float64Array;
  /** The members that the reserve can serve, in falling order of γq. */
  readonly byValue: number[];
  /** The limits that pins and capacity set on `vehicles`. */
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(
    network: Network,
    supply: Supply,
    scenarios: Scenarios,
    readonly depot: number,
  ) {
    const members = membersOf(network, depot);
    const size = members.length;
    this.members = members;
    this.weight = gather(network.weight, members);
    this.directRate = gather(network.directRate, members);
    this.reserveRate = gather(network.reserveRate, members);
    const valueOf = (member: number): number => this.weight[member] * this.reserveRate[member];
    this.byValue = [...members.keys()]
      .filter((member) => valueOf(member) > 0)
      .sort((first, second) => valueOf(second) - valueOf(first));
    this.least = new Float64Array(size + 1).fill(leastReserve(supply, depot));
    this.most = new Float64Array(size + 1).fill(mostReserve(network, supply, depot));
    for (let member = 0; member < size; member++) {
      const pin = supply.pinned.direct[members[member]];
      this.least[member] = isFree(pin) ? 0 : pin;
      this.most[member] = isFree(pin) ? Infinity : pin;
    }
    this.probability = scenarios.probability;
    this.requests = new Float64Array(size * scenarios.requests.length);
    scenarios.requests.forEach((requests, day) => gather(requests, members, this.requests, day * size));
  }

  vehiclesIn({ direct, reserve }: Split): Float64Array {
    const vehicles = new Float64Array(this.members.length + 1).fill(reserve[this.depot]);
    this.members.forEach((consumer, member) => (vehicles[member] = direct[consumer]));
    return vehicles;
  }

  writeTo({ direct, reserve }: Split, vehicles: Float64Array): void {
    this.members.forEach((consumer, member) => (direct[consumer] = vehicles[member]));
    reserve[this.depot] = vehicles[this.members.length];
  }
}

function gather(
  values: Float64Array,
  members: Int32Array,
  into: Float64Array = new Float64Array(members.length),
  offset: number = 0,
): Float64Array {
  for (let member = 0; member < members.length; member++) into[offset + member] = values[members[member]];
  return into;
}
