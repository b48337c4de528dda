import { randomLimits, randomNetwork, randomRangedDemand, unpinnedSupply } from './random-fleets.js';
import type { Random } from './random.js';

/** Small enough for brute force over every split and every day. A third of the divisible ones have whole ranges. */
export function randomGame(random: Random, { whole, ranged }: { whole: boolean; ranged: boolean }) {
  const consumers = random.int(1, whole ? 4 : 6);
  const network = randomNetwork(random, {
    whole,
    consumers,
    depots: random.int(1, 2),
    decimals: random.chance(0.5),
  });
  const demand = ranged
    ? randomRangedDemand(random, { ...network, whole: whole || random.chance(0.3) }, 8)
    : { total: random.int(1, 11) };
  const size = whole ? random.int(0, 7) : random.real(0, demand.total / 2);
  const supply = random.chance(0.5) ? randomLimits(random, network, size) : unpinnedSupply(network, size);
  return { network, supply, demand, shouldStop: () => false };
}
