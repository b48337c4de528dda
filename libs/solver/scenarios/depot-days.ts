import { excessOf, totalOf } from '../rounding.js';
import { membersOf, type Network, type Split, type Supply } from '../model.js';
import { isFree, leastReserve, mostReserve } from '../placing/supply.js';
import { FLOAT_ERROR } from '../tolerances.js';
import type { Scenarios } from './scenarios.js';

/** The mean shortfall over the scenarios, with each day's reserve allocated at its best. */
export function expectedShortfallOf(network: Network, scenarios: Scenarios, split: Split): number {
  const supply = { fleetSize: totalOf(split.direct) + totalOf(split.reserve), pinned: split };
  return meanShortfallOf(depotDaysOf(network, supply, scenarios), split);
}

export function depotDaysOf(network: Network, supply: Supply, scenarios: Scenarios): DepotDays[] {
  return Array.from(network.capacity, (_, depot) => new DepotDays(network, supply, scenarios, depot));
}

export function meanShortfallOf(depots: DepotDays[], split: Split): number {
  return depots.reduce((sum, depot) => sum + depot.shortfallOf(depot.vehiclesIn(split)), 0);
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
  /** The limits that pins and capacity set on `vehicles`. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** By day, as of the last `shortfallOf`: what one more reserve vehicle would have saved. */
  private readonly cutoff: Float64Array;
  private readonly whole: boolean;
  private readonly loadValue: Float64Array;
  private readonly loadVehicles: Float64Array;

  constructor(
    network: Network,
    supply: Supply,
    scenarios: Scenarios,
    readonly depot: number,
  ) {
    const members = membersOf(network, depot);
    const gather = (values: Float64Array): Float64Array => Float64Array.from(members, (at) => values[at]);
    this.members = members;
    this.whole = network.whole;
    this.weight = gather(network.weight);
    this.directRate = gather(network.directRate);
    this.reserveRate = gather(network.reserveRate);
    const pins = [...gather(supply.pinned.direct)];
    this.least = Float64Array.from([
      ...pins.map((pin) => (isFree(pin) ? 0 : pin)),
      leastReserve(supply, depot),
    ]);
    this.most = Float64Array.from([
      ...pins.map((pin) => (isFree(pin) ? Infinity : pin)),
      mostReserve(network, supply, depot),
    ]);
    this.probability = scenarios.probability;
    this.requests = new Float64Array(members.length * scenarios.requests.length);
    scenarios.requests.forEach((requests, day) => {
      for (let member = 0; member < members.length; member++)
        this.requests[day * members.length + member] = requests[members[member]];
    });
    this.cutoff = new Float64Array(scenarios.requests.length);
    this.loadValue = new Float64Array(2 * members.length);
    this.loadVehicles = new Float64Array(2 * members.length);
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

  shortfallOf(vehicles: Float64Array): number {
    const { requests, weight, directRate, reserveRate, loadValue, loadVehicles, whole } = this;
    const size = weight.length;
    let mean = 0;
    for (let day = 0; day < this.cutoff.length; day++) {
      let loads = 0;
      let beyondReserve = 0;
      for (let member = 0; member < size; member++) {
        const request = requests[day * size + member];
        const need = excessOf(request, directRate[member] * vehicles[member]);
        if (need === 0) continue;
        const rate = reserveRate[member];
        if (rate === 0) {
          beyondReserve += weight[member] * need;
          continue;
        }
        const full = whole ? Math.floor(need / rate) : need / rate;
        if (full > 0) {
          loadValue[loads] = weight[member] * rate;
          loadVehicles[loads++] = full;
        }
        if (need - full * rate > request * FLOAT_ERROR) {
          loadValue[loads] = weight[member] * (need - full * rate);
          loadVehicles[loads++] = 1;
        }
      }
      mean += this.probability[day] * (beyondReserve + this.unserved(day, loads, vehicles[size]));
    }
    return mean;
  }

  /**
   * For each of the depot's numbers, a floor on how the shortfall changes when it moves by `step` whole
   * vehicles. The floors of several moves add up. It follows a `shortfallOf` for the same vehicles.
   *
   * A day's shortfall is the greatest Σ min(load, λ) − λR over all λ, so keeping λ at the cutoff gives a floor.
   */
  leastChanges(vehicles: Float64Array, step: number): Float64Array {
    const { requests, weight, directRate, reserveRate } = this;
    const size = weight.length;
    const changes = new Float64Array(size + 1);
    for (let day = 0; day < this.cutoff.length; day++) {
      const cutoff = this.cutoff[day];
      const probability = this.probability[day];
      changes[size] -= probability * cutoff * step;
      for (let member = 0; member < size; member++) {
        const need = requests[day * size + member] - directRate[member] * vehicles[member];
        const before = cappedLoads(need, weight[member], reserveRate[member], cutoff);
        const after = cappedLoads(
          need - step * directRate[member],
          weight[member],
          reserveRate[member],
          cutoff,
        );
        changes[member] += probability * (after - before);
      }
    }
    return changes;
  }

  /** The value of the loads that the reserve cannot take. It selects the cutoff without sorting. */
  private unserved(day: number, loads: number, reserve: number): number {
    const { loadValue, loadVehicles } = this;
    let left = reserve;
    let unserved = 0;
    this.cutoff[day] = 0;
    for (let count = loads; count > 0;) {
      const pivot = loadValue[count >> 1];
      let above = 0;
      let tied = 0;
      let valueBelow = 0;
      for (let load = 0; load < count; load++) {
        if (loadValue[load] > pivot) above += loadVehicles[load];
        else if (loadValue[load] === pivot) tied += loadVehicles[load];
        else valueBelow += loadValue[load] * loadVehicles[load];
      }
      const runsOut = above + tied > left + reserve * FLOAT_ERROR;
      if (runsOut) {
        unserved += valueBelow + pivot * Math.min(tied, above + tied - left);
        this.cutoff[day] = pivot;
        if (above <= left) break;
      } else {
        left -= above + tied;
      }
      let kept = 0;
      for (let load = 0; load < count; load++) {
        if (runsOut ? loadValue[load] <= pivot : loadValue[load] >= pivot) continue;
        loadValue[kept] = loadValue[load];
        loadVehicles[kept++] = loadVehicles[load];
      }
      count = kept;
    }
    return unserved;
  }
}

/** Σ min(load, cutoff) over the whole loads of one consumer's need. */
function cappedLoads(need: number, weight: number, rate: number, cutoff: number): number {
  if (need <= 0) return 0;
  if (weight * rate <= cutoff) return weight * need;
  const full = Math.floor(need / rate);
  return full * cutoff + Math.min(cutoff, weight * (need - full * rate));
}
