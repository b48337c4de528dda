import { excessOf } from '../rounding.js';
import { FLOAT_ERROR } from '../tolerances.js';
import type { DepotDays } from './depot-days.js';

/** A depot's mean shortfall with whole vehicles, where part loads change the order of service from day to day. */
export class WholeRecourse {
  /** By day, as of the last `shortfallOf`: what one more reserve vehicle would have saved. */
  private readonly cutoff: Float64Array;
  private readonly loadValue: Float64Array;
  private readonly loadVehicles: Float64Array;

  constructor(private readonly days: DepotDays) {
    this.cutoff = new Float64Array(days.probability.length);
    this.loadValue = new Float64Array(2 * days.members.length);
    this.loadVehicles = new Float64Array(2 * days.members.length);
  }

  shortfallOf(vehicles: Float64Array): number {
    const { requests, weight, directRate, reserveRate, probability } = this.days;
    const { loadValue, loadVehicles } = this;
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
        const full = Math.floor(need / rate);
        if (full > 0) {
          loadValue[loads] = weight[member] * rate;
          loadVehicles[loads++] = full;
        }
        if (need - full * rate > request * FLOAT_ERROR) {
          loadValue[loads] = weight[member] * (need - full * rate);
          loadVehicles[loads++] = 1;
        }
      }
      mean += probability[day] * (beyondReserve + this.unserved(day, loads, vehicles[size]));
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
    const { requests, weight, directRate, reserveRate } = this.days;
    const size = weight.length;
    const changes = new Float64Array(size + 1);
    for (let day = 0; day < this.cutoff.length; day++) {
      const cutoff = this.cutoff[day];
      const probability = this.days.probability[day];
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
