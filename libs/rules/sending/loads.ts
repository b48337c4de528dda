import { EPSILON, isAtLeast, leftOf } from '../tolerances.js';
import type { Board } from './board.js';

/** Work for some vehicles at one consumer. Each of them is worth `value`. */
export interface Load {
  consumer: number;
  vehicles: number;
  value: number;
}

/** Loads of equal value, in the fleet's order. */
export interface Tier {
  value: number;
  vehicles: number;
  loads: Load[];
}

/**
 * A depot's loads that are worth at least `least`, best first. With whole vehicles a consumer offers its
 * full loads, then a part load, which is worth what it carries unless `partWorth` says more.
 */
export function tiersAt(
  { network, requests, unmet, mayBeServed }: Board,
  depot: number,
  least: number,
  partWorth: ReadonlyMap<number, number>,
): Tier[] {
  const loads: Load[] = [];
  for (let slot = network.firstMember[depot]; slot < network.firstMember[depot + 1]; slot++) {
    const consumer = network.members[slot];
    const need = unmet[consumer];
    if (need === 0 || mayBeServed?.[consumer] === 0) continue;
    const rate = network.reserveRate[consumer];
    const weight = network.weight[consumer];
    const value = weight * rate;
    if (rate === 0 || !isAtLeast(value, least)) continue;

    let vehicles = network.whole ? Math.floor(need / rate) : need / rate;
    const rest = network.whole ? leftOf(need, vehicles * rate, requests[consumer] * EPSILON) : 0;
    if (rest > 0) {
      const worth = Math.max(weight * rest, partWorth.get(consumer) ?? 0);
      if (isAtLeast(worth, value)) vehicles++;
      else if (isAtLeast(worth, least)) loads.push({ consumer, vehicles: 1, value: worth });
    }
    if (vehicles > 0) loads.push({ consumer, vehicles, value });
  }
  return tiersOf(loads);
}

function tiersOf(loads: Load[]): Tier[] {
  const tiers: Tier[] = [];
  for (const load of loads.sort((first, second) => second.value - first.value)) {
    const last = tiers.at(-1);
    if (last && isAtLeast(load.value, last.value)) {
      last.vehicles += load.vehicles;
      last.loads.push(load);
    } else tiers.push({ value: load.value, vehicles: load.vehicles, loads: [load] });
  }
  for (const tier of tiers) tier.loads.sort((first, second) => first.consumer - second.consumer);
  return tiers;
}
