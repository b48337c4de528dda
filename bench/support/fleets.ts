import { createNetwork, type Network, type Supply } from '#solver/model.js';
import { unpinnedSupply } from '#test/support/random-fleets.js';
import { seededRandom } from '#test/support/random.js';

export interface Instance {
  network: Network;
  supply: Supply;
  total: number;
}

export const CONSUMERS_PER_DEPOT = 20;

/** Weights from 0.5 to 10 in hundredths, direct rates from 1 to 6 in tenths, and reserve rates of 30 to 100% of those. */
export function madeUpNetwork(consumers: number, whole: boolean, seed: number): Network {
  const random = seededRandom(seed);
  const depots = Math.ceil(consumers / CONSUMERS_PER_DEPOT);
  const directRate = Float64Array.from({ length: consumers }, () => random.int(10, 60) / 10);
  return createNetwork({
    whole,
    weight: directRate.map(() => random.int(50, 1000) / 100),
    directRate,
    reserveRate: directRate.map((rate) => Math.round(10 * rate * random.real(0.3, 1)) / 10),
    depotOf: Int32Array.from(directRate, () => random.int(0, depots - 1)),
    capacity: new Float64Array(depots).fill(Infinity),
  });
}

/** A fleet with enough vehicles to matter to every depot, and too few to cover every day. */
export function minimaxInstance(consumers: number, whole: boolean, seed: number = 1): Instance {
  const network = madeUpNetwork(consumers, whole, seed);
  return { network, supply: unpinnedSupply(network, 8 * consumers), total: 500 };
}

export const neverStop = (): boolean => false;
