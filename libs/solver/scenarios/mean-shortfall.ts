import type { Network, Split } from '../model.js';
import { excessOf, positive, totalOf } from '../rounding.js';
import { FLOAT_ERROR } from '../tolerances.js';
import { depotDaysOf, type DepotDays } from './depot-days.js';
import type { Scenarios } from './scenarios.js';
import { WholeRecourse } from './whole-recourse.js';

/** The mean shortfall over the scenarios, with each day's reserve allocated at its best. */
export function expectedShortfallOf(network: Network, scenarios: Scenarios, split: Split): number {
  const supply = { fleetSize: totalOf(split.direct) + totalOf(split.reserve), pinned: split };
  return meanShortfallOf(network, depotDaysOf(network, supply, scenarios), split);
}

export function meanShortfallOf({ whole }: Network, depots: DepotDays[], split: Split): number {
  return depots.reduce((sum, days) => {
    const vehicles = days.vehiclesIn(split);
    return (
      sum + (whole ? new WholeRecourse(days).shortfallOf(vehicles) : divisibleShortfallOf(days, vehicles))
    );
  }, 0);
}

/**
 * Divisible loads are served in the same order every day. So the shortfall is the sum, over that order, of the
 * vehicles lacking for the loads so far times the drop in value to the next.
 */
function divisibleShortfallOf(days: DepotDays, vehicles: Float64Array): number {
  const { requests, probability, weight, directRate, reserveRate, byValue } = days;
  const size = weight.length;
  const valueAt = (rank: number): number =>
    rank < byValue.length ? weight[byValue[rank]] * reserveRate[byValue[rank]] : 0;
  const lacking = new Float64Array(probability.length).fill(-vehicles[size] * (1 + FLOAT_ERROR));
  let mean = 0;
  for (let rank = 0; rank < byValue.length; rank++) {
    const member = byValue[rank];
    const cover = directRate[member] * vehicles[member] * (1 + FLOAT_ERROR);
    const perUnit = 1 / reserveRate[member];
    let meanLacking = 0;
    for (let day = 0; day < probability.length; day++) {
      lacking[day] += positive(requests[day * size + member] - cover) * perUnit;
      meanLacking += probability[day] * positive(lacking[day]);
    }
    mean += meanLacking * (valueAt(rank) - valueAt(rank + 1));
  }
  for (let member = 0; member < size; member++) {
    if (reserveRate[member] > 0) continue;
    const cover = directRate[member] * vehicles[member];
    for (let day = 0; day < probability.length; day++)
      mean += probability[day] * weight[member] * excessOf(requests[day * size + member], cover);
  }
  return mean;
}
