import { ACCUMULATED_ERROR, FLOAT_ERROR } from './tolerances.js';
import { excessOf } from './rounding.js';
import type { Network, Split } from './model.js';

/** Work for some reserve vehicles at one consumer. Each of them lowers the shortfall by `value`. */
interface Load {
  consumer: number;
  vehicles: number;
  value: number;
}

/**
 * The reserve vehicles to send to each consumer, for the least shortfall. Each depot serves its most
 * valuable loads, ties go to the consumer listed first, and what nobody needs stays.
 */
export function allocate(network: Network, split: Split, requests: Float64Array): Float64Array {
  const sent = new Float64Array(requests.length);
  for (let depot = 0; depot < split.reserve.length; depot++) {
    const reserve = split.reserve[depot];
    if (reserve > 0) serve(loadsAt(network, depot, split.direct, requests), reserve, sent);
  }
  return sent;
}

/** The demand left unserved at each consumer. */
export function unmetOf(
  network: Network,
  direct: Float64Array,
  sent: Float64Array,
  requests: Float64Array,
): Float64Array {
  const unmet = new Float64Array(requests.length);
  for (let consumer = 0; consumer < requests.length; consumer++)
    unmet[consumer] = unmetAt(network, consumer, direct[consumer], sent[consumer], requests[consumer]);
  return unmet;
}

/** The weighted unmet demand once the reserve is allocated. */
export function shortfallOf(network: Network, split: Split, requests: Float64Array): number {
  const sent = allocate(network, split, requests);
  let shortfall = 0;
  for (let consumer = 0; consumer < requests.length; consumer++) {
    if (requests[consumer] === 0) continue;
    const unmet = unmetAt(network, consumer, split.direct[consumer], sent[consumer], requests[consumer]);
    shortfall += network.weight[consumer] * unmet;
  }
  return shortfall;
}

/** What the depot's last reserve vehicle saves on this day, or 0 if the reserve is enough for all. */
export function reservePriceOf(
  network: Network,
  depot: number,
  split: Split,
  requests: Float64Array,
): number {
  return cutoffOf(loadsAt(network, depot, split.direct, requests), split.reserve[depot]);
}

function unmetAt(network: Network, consumer: number, direct: number, sent: number, request: number): number {
  return excessOf(request, network.directRate[consumer] * direct + network.reserveRate[consumer] * sent);
}

/** In listed order. With whole vehicles a consumer offers its full loads, then a part load worth less. */
function loadsAt(network: Network, depot: number, direct: Float64Array, requests: Float64Array): Load[] {
  const loads: Load[] = [];
  for (let slot = network.firstMember[depot]; slot < network.firstMember[depot + 1]; slot++) {
    const consumer = network.members[slot];
    const request = requests[consumer];
    if (request === 0) continue;
    const rate = network.reserveRate[consumer];
    const need = unmetAt(network, consumer, direct[consumer], 0, request);
    if (need === 0 || rate === 0) continue;

    const weight = network.weight[consumer];
    const vehicles = network.whole ? Math.floor(need / rate) : need / rate;
    if (vehicles > 0) loads.push({ consumer, vehicles, value: weight * rate });
    const rest = network.whole ? unmetAt(network, consumer, direct[consumer], vehicles, request) : 0;
    if (rest > 0) loads.push({ consumer, vehicles: 1, value: weight * rest });
  }
  return loads;
}

function serve(loads: Load[], reserve: number, sent: Float64Array): void {
  const slack = reserve * FLOAT_ERROR;
  let left = reserve;
  const send = ({ consumer, vehicles }: Load): void => {
    if (left <= slack) return;
    const going = vehicles <= left + slack ? vehicles : left;
    sent[consumer] += going;
    left -= going;
  };

  const cutoff = cutoffOf(loads, reserve);
  // 3 × 0.1 must not outrank 1 × 0.3.
  const [tiedFrom, tiedTo] = [cutoff * (1 - ACCUMULATED_ERROR), cutoff * (1 + ACCUMULATED_ERROR)];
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
