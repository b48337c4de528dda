import type { Ledgers } from '../ledgers/accounts.js';
import { poolsIn } from '../ledgers/send-waiting.js';
import { exceeds, roundUp } from '../tolerances.js';

/** By depot: how many of the vehicles that wait there would do some good at once, up to `most`. */
export function heldIn(ledgers: Ledgers, waitingDemand: Float64Array, most: Float64Array): Float64Array {
  const held = new Float64Array(most.length);
  if (most.every((limit) => limit === 0)) return held;
  const { list, links, network } = ledgers.roster.pools;
  const { whole, weight, reserveRate, members, firstMember } = network;
  const wantedAt = (pool: number, cost: number): number => {
    let wanted = 0;
    for (let slot = firstMember[pool]; slot < firstMember[pool + 1]; slot++) {
      const consumer = members[slot];
      const [need, rate] = [waitingDemand[consumer], reserveRate[consumer]];
      if (need === 0 || rate === 0 || ledgers.overridden.has(consumer)) continue;
      const saves = weight[consumer] * (whole ? Math.min(rate, need) : rate);
      if (exceeds(saves, cost)) wanted += whole ? roundUp(need / rate) : need / rate;
    }
    return wanted;
  };

  const { waiting } = poolsIn(ledgers);
  const limits = list.map(({ depot }) => (depot === undefined ? 0 : most[depot]));
  const wanted = limits.map((limit, pool) => (limit > 0 ? wantedAt(pool, 0) : 0));
  for (const { from, to, cost } of links)
    if (wanted[from] < limits[from]) wanted[from] += Math.max(0, wantedAt(to, cost) - waiting[to]);
  list.forEach(({ depot }, pool) => {
    if (depot !== undefined)
      held[depot] = Math.min(most[depot], held[depot] + Math.min(waiting[pool], wanted[pool]));
  });
  return held;
}
