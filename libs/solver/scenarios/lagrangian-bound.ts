// Each day's shortfall is at least its dual value at any price λ_d for the reserve (worst-case/recourse.ts). A
// split places the fleet Y, so adding μ·(Σy + ΣR − Y) changes nothing. So no split's mean shortfall is below
//
//     −μY + Σ_depots min_R (μ − mean λ)·R + Σ_consumers min_y [ μy + mean of min(γ, λ_d/q)·max(0, x_d − py) ]
//
// A consumer's term is a newsvendor problem: going down its requests, y stops where one more vehicle saves μ.
import type { DepotDays } from './depot-days.js';
import type { RankedRequests } from './ranked-requests.js';

/** One depot's terms of the bound. It is true for any prices. */
export class LagrangianBound {
  constructor(
    private readonly days: DepotDays,
    private readonly ranked: RankedRequests,
    private readonly fleetSize: number,
  ) {}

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
    const { probability, least, most, weight, directRate, reserveRate } = this.days;
    const { first, wanted, day } = this.ranked;
    const worth = weight[member] * directRate[member];
    const perPrice = (factor * directRate[member]) / reserveRate[member];
    const isPinned = least[member] === most[member];
    let vehicles = least[member];
    let cost = 0;
    let saving = 0;
    for (let slot = first[member], end = first[member + 1]; slot < end && wanted[slot] > vehicles; slot++) {
      // With q = 0 the product is infinite or NaN, and the worth stands.
      const byReserve = dayPrice[day[slot]] * perPrice;
      const saved = probability[day[slot]] * (byReserve < worth ? byReserve : worth);
      if (!isPinned && saving + saved >= price) {
        vehicles = wanted[slot];
        break;
      }
      cost += saved * wanted[slot];
      saving += saved;
    }
    return cost + (price - saving) * vehicles;
  }
}
