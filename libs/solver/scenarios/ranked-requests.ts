import type { DepotDays } from './depot-days.js';

/**
 * Each member's requests above 0, largest first, counted in direct vehicles. Only those above its direct
 * vehicles reach the recourse, so a pass over them can stop early.
 */
export interface RankedRequests {
  /** Member m's are from `first[m]` up to `first[m + 1]`. */
  first: Int32Array;
  wanted: Float64Array;
  day: Int32Array;
}

export function rankedRequestsOf({ requests, directRate, probability }: DepotDays): RankedRequests {
  const size = directRate.length;
  const first = new Int32Array(size + 1);
  const wanted = new Float64Array(requests.length);
  const day = new Int32Array(requests.length);
  for (let member = 0, end = 0; member < size; first[++member] = end) {
    const start = end;
    for (let next = 0; next < probability.length; next++) {
      const vehicles = requests[next * size + member] / directRate[member];
      if (vehicles === 0) continue;
      let slot = end++;
      for (; slot > start && wanted[slot - 1] < vehicles; slot--) {
        wanted[slot] = wanted[slot - 1];
        day[slot] = day[slot - 1];
      }
      wanted[slot] = vehicles;
      day[slot] = next;
    }
  }
  return { first, wanted, day };
}
