// Each day's shortfall is at least its dual value at any price λ_d for the reserve (worst-case/recourse.ts). A
// split places the fleet Y, so adding μ·(Σy + ΣR − Y) changes nothing. So no split's mean shortfall is below
//
//     −μY + Σ_depots min_R (μ − mean λ)·R + Σ_consumers min_y [ μy + mean of min(γ, λ_d/q)·max(0, x_d − py) ]
//
// A consumer's term is a newsvendor problem: going down its requests, y stops where one more vehicle saves μ.
import type { DepotDays } from './depot-days.js';

/** One depot's terms of the bound. It is true for any prices. */
export class LagrangianBound {
  /** For each member, the days in falling order of its request. */
  private readonly busiest: Int32Array;

  constructor(
    private readonly days: DepotDays,
    private readonly fleetSize: number,
  ) {
    const { requests, probability, members } = days;
    const busiest = new Int32Array(requests.length);
    for (let member = 0; member < members.length; member++) {
      const first = member * probability.length;
      for (let day = 0; day < probability.length; day++) {
        const request = requests[day * members.length + member];
        let slot = first + day;
        for (; slot > first && requests[busiest[slot - 1] * members.length + member] < request; slot--)
          busiest[slot] = busiest[slot - 1];
        busiest[slot] = day;
      }
    }
    this.busiest = busiest;
  }

  at(price: number, dayPrice: Float64Array): number {
    const { probability, least, most, members } = this.days;
    const earning = probability.reduce((sum, chance, day) => sum + chance * dayPrice[day], 0);
    const floorAt = (factor: number): number => {
      const margin = price - factor * earning;
      let floor =
        margin * (margin >= 0 ? least[members.length] : Math.min(most[members.length], this.fleetSize));
      for (let member = 0; member < members.length; member++)
        floor += this.newsvendor(member, price, dayPrice, factor);
      return floor;
    };
    // A reserve that is free to move earns exactly its price at the optimum, and a near miss costs much.
    const isOpen = least[members.length] === 0 && most[members.length] >= this.fleetSize;
    const even = floorAt(earning > 0 ? price / earning : 1);
    return isOpen ? even : Math.max(even, floorAt(1));
  }

  /** The least of μy + the mean of min(γ, λ/q)·max(0, x − py). */
  private newsvendor(member: number, price: number, dayPrice: Float64Array, factor: number): number {
    const { requests, probability, members, least, most } = this.days;
    const weight = this.days.weight[member];
    const directRate = this.days.directRate[member];
    const perReserveRate = factor / this.days.reserveRate[member];
    const isPinned = least[member] === most[member];
    let vehicles = least[member];
    let cost = 0;
    let costPerUnit = 0;
    for (let slot = member * probability.length, end = slot + probability.length; slot < end; slot++) {
      const day = this.busiest[slot];
      const request = requests[day * members.length + member];
      if (request <= directRate * vehicles) break;
      // With q = 0 the product is infinite or NaN, and the weight stands.
      const byReserve = dayPrice[day] * perReserveRate;
      const unit = probability[day] * (byReserve < weight ? byReserve : weight);
      if (!isPinned && (costPerUnit + unit) * directRate >= price) {
        vehicles = request / directRate;
        break;
      }
      cost += unit * request;
      costPerUnit += unit;
    }
    return cost + (price - costPerUnit * directRate) * vehicles;
  }
}
