import { createNetwork, type UncertaintySet, type Network, type Split, type Supply } from '#solver/model.js';
import type { Random } from './random.js';

export interface NetworkShape {
  whole: boolean;
  consumers: number;
  depots: number;
  /** Rates and weights in tenths, not whole numbers. */
  decimals?: boolean;
  largestRate?: number;
}

/** Includes the awkward cases: ties, a reserve rate of 0 or equal to the direct rate, and empty depots. */
export function randomNetwork(random: Random, shape: NetworkShape): Network {
  const { whole, consumers, depots, decimals = false, largestRate = 6 } = shape;
  const steps = decimals ? 10 : 1;
  const upTo = (most: number) => random.int(1, Math.round(most * steps)) / steps;
  const directRate = Float64Array.from({ length: consumers }, () => upTo(largestRate));
  return createNetwork({
    whole,
    weight: directRate.map(() => upTo(9)),
    directRate,
    reserveRate: directRate.map((rate) => (random.chance(0.07) ? 0 : random.chance(0.2) ? rate : upTo(rate))),
    depotOf: Int32Array.from({ length: consumers }, () => random.int(0, depots - 1)),
    capacity: new Float64Array(depots).fill(Infinity),
  });
}

export function randomSplit(
  random: Random,
  network: Network,
  mostDirect: number,
  mostReserve: number,
): Split {
  const upTo = (most: number) => (network.whole ? random.int(0, most) : random.real(0, most));
  return {
    direct: network.weight.map(() => (random.chance(0.4) ? 0 : upTo(mostDirect))),
    reserve: network.capacity.map(() => (random.chance(0.15) ? 0 : upTo(mostReserve))),
  };
}

/** Ranges up to `widest` wide and a total that they can add up to, in whole numbers for a whole fleet. */
export function randomRangedDemand(
  random: Random,
  network: Network,
  widest: number,
): Required<UncertaintySet> {
  const between = (low: number, high: number) =>
    network.whole ? random.int(low, high) : random.real(low, high);
  const min = network.weight.map(() => (random.chance(0.3) ? 0 : between(0, Math.ceil(widest / 2))));
  const max = min.map((least) => least + (random.chance(0.1) ? 0 : between(0, widest)));
  const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);
  return { total: between(sum(min), sum(max)), ranges: { min, max } };
}

export function unpinnedSupply(network: Network, fleetSize: number): Supply {
  const free = (values: Float64Array) => values.map(() => NaN);
  return { fleetSize, pinned: { direct: free(network.weight), reserve: free(network.capacity) } };
}

/** A network from rows of weight, direct rate, reserve rate and depot (0 if left out). */
export function networkFromRows(whole: boolean, rows: number[][]): Network {
  const column = (index: number) => Float64Array.from(rows, (row) => row[index] ?? 0);
  return createNetwork({
    whole,
    weight: column(0),
    directRate: column(1),
    reserveRate: column(2),
    depotOf: Int32Array.from(column(3)),
    capacity: new Float64Array(Math.max(0, ...column(3)) + 1).fill(Infinity),
  });
}

export function splitFrom(direct: number[], reserve: number[]): Split {
  return { direct: Float64Array.from(direct), reserve: Float64Array.from(reserve) };
}

/** Gives some depots a capacity, and pins some numbers. The first consumer stays free, so the fleet always fits. */
export function randomLimits(random: Random, network: Network, fleetSize: number): Supply {
  const upTo = (most: number) => (network.whole ? random.int(0, Math.floor(most)) : random.real(0, most));
  let left = fleetSize;
  const pin = (most: number) => {
    if (!random.chance(0.25)) return NaN;
    const vehicles = upTo(Math.min(most, left / 2));
    left -= vehicles;
    return vehicles;
  };
  network.capacity.set(network.capacity.map(() => (random.chance(0.4) ? upTo(fleetSize / 3) : Infinity)));
  const direct = network.weight.map((_, consumer) => (consumer === 0 ? NaN : pin(Infinity)));
  return { fleetSize, pinned: { direct, reserve: network.capacity.map(pin) } };
}
