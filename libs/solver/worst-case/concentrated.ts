import { excessOf } from '../rounding.js';
import type { Guarantee, Network, Split } from '../model.js';

/**
 * The worst day on which one consumer asks for the whole total. With divisible vehicles the shortfall
 * is convex in the requests, so without ranges no other day is worse.
 */
export function worstConcentratedDay(network: Network, split: Split, total: number): Guarantee {
  const { weight, directRate, reserveRate, depotOf } = network;
  const { direct, reserve } = split;
  let worstCase = 0;
  let worst = 0;
  for (let consumer = 0; consumer < weight.length; consumer++) {
    const served =
      directRate[consumer] * direct[consumer] + reserveRate[consumer] * reserve[depotOf[consumer]];
    const shortfall = weight[consumer] * excessOf(total, served);
    if (shortfall > worstCase) {
      worstCase = shortfall;
      worst = consumer;
    }
  }
  const witness = new Float64Array(weight.length);
  if (weight.length > 0) witness[worst] = total;
  return { worstCase, witness, reached: worstCase };
}
