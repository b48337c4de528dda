import { EPSILON, excessOf, TIE } from '../tolerances.js';
import type { Board } from './board.js';
import type { Load } from './loads.js';

/** Each pool serves its own most valuable loads. Ties go to the consumer listed first, and what nobody needs stays. */
export function sendInListedOrder(board: Board, covered: Float64Array): Float64Array {
  const more = new Float64Array(covered.length);
  for (let depot = 0; depot < board.waiting.length; depot++)
    if (board.waiting[depot] > 0) serve(loadsAt(board, covered, depot), board.waiting[depot], more);
  return more;
}

/** With whole vehicles a consumer offers its full loads, then a part load worth less. */
function loadsAt({ network, requests, mayBeServed }: Board, covered: Float64Array, depot: number): Load[] {
  const loads: Load[] = [];
  for (let slot = network.firstMember[depot]; slot < network.firstMember[depot + 1]; slot++) {
    const consumer = network.members[slot];
    const rate = network.reserveRate[consumer];
    const need = excessOf(requests[consumer], covered[consumer]);
    if (need === 0 || rate === 0 || mayBeServed?.[consumer] === 0) continue;

    const weight = network.weight[consumer];
    const vehicles = network.whole ? Math.floor(need / rate) : need / rate;
    if (vehicles > 0) loads.push({ consumer, vehicles, value: weight * rate });
    const rest = network.whole ? excessOf(requests[consumer], covered[consumer] + rate * vehicles) : 0;
    if (rest > 0) loads.push({ consumer, vehicles: 1, value: weight * rest });
  }
  return loads;
}

function serve(loads: Load[], reserve: number, sent: Float64Array): void {
  const slack = reserve * EPSILON;
  let left = reserve;
  const send = ({ consumer, vehicles }: Load): void => {
    if (left <= slack) return;
    const going = vehicles <= left + slack ? vehicles : left;
    sent[consumer] += going;
    left -= going;
  };

  const cutoff = cutoffOf(loads, reserve);
  const [tiedFrom, tiedTo] = [cutoff * (1 - TIE), cutoff * (1 + TIE)];
  for (const load of loads) if (load.value > tiedTo) send(load);
  for (const load of loads) if (load.value >= tiedFrom && load.value <= tiedTo) send(load);
}

/** The value of the load at which the reserve runs out, or 0 if it is enough for all. */
function cutoffOf(loads: Load[], reserve: number): number {
  if (loads.reduce((wanted, load) => wanted + load.vehicles, 0) <= reserve) return 0;
  let wanted = 0;
  for (const load of loads.toSorted((a, b) => b.value - a.value)) {
    wanted += load.vehicles;
    if (wanted >= reserve) return load.value;
  }
  return 0;
}
