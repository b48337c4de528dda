import { totalOf } from '../dust.js';
import { membersOf, type Network, type Split } from '../model.js';
import { placeSpare } from '../placing/place-spare.js';
import { isFree, pinnedSplit, spareOf } from '../placing/supply.js';
import type { Game } from './game.js';

/** Each pass fills the depots that it overflows, and few fleets need more passes than this. */
const MOST_PASSES = 8;

/** The split in the proportions of `shape` that places the whole fleet, and keeps its pins and capacities. */
export function completeSplit({ network, supply, demand }: Game, shape: Split): Split {
  const split = pinnedSplit(supply);
  const free = (kind: keyof Split): Float64Array =>
    shape[kind].map((vehicles, index) => (isFree(supply.pinned[kind][index]) ? Math.max(0, vehicles) : 0));
  const scaled = scaledTo(network, spareOf(supply, split), {
    direct: free('direct'),
    reserve: free('reserve'),
  });
  const placed = network.whole ? rounded(network, scaled) : scaled;
  for (const kind of ['direct', 'reserve'] as const)
    placed[kind].forEach((vehicles, index) => (split[kind][index] += vehicles));
  return placeSpare(network, supply, demand.total, split);
}

/** The point `share` of the way from one split to another. */
export function between(from: Split, to: Split, share: number): Split {
  const blend = (kind: keyof Split): Float64Array =>
    from[kind].map((vehicles, index) => vehicles + share * (to[kind][index] - vehicles));
  return { direct: blend('direct'), reserve: blend('reserve') };
}

function scaledTo({ capacity }: Network, size: number, { direct, reserve }: Split): Split {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const isFull = (depot: number): boolean => pass > 0 && reserve[depot] >= capacity[depot];
    const full = totalOf(reserve.map((vehicles, depot) => (isFull(depot) ? vehicles : 0)));
    const open = totalOf(direct) + totalOf(reserve.map((vehicles, depot) => (isFull(depot) ? 0 : vehicles)));
    if (open === 0) break;
    const factor = Math.max(0, size - full) / open;
    const wanted = reserve.map((vehicles, depot) => (isFull(depot) ? vehicles : vehicles * factor));
    direct = direct.map((vehicles) => vehicles * factor);
    reserve = wanted.map((vehicles, depot) => Math.min(vehicles, capacity[depot]));
    if (wanted.every((vehicles, depot) => vehicles <= capacity[depot])) break;
  }
  return { direct, reserve };
}

/** First each depot's share with its consumers', and then within it, so that no depot loses more than a vehicle. */
function rounded(network: Network, { direct, reserve }: Split): Split {
  const groups = Array.from(reserve, (held, depot) =>
    Float64Array.from([held, ...Array.from(membersOf(network, depot), (consumer) => direct[consumer])]),
  );
  const shares = Float64Array.from(groups, totalOf);
  const split = { direct: new Float64Array(direct.length), reserve: new Float64Array(reserve.length) };
  roundedTo(Math.round(totalOf(shares)), shares).forEach((share, depot) => {
    const group = roundedTo(share, groups[depot]);
    split.reserve[depot] = group[0];
    membersOf(network, depot).forEach((consumer, slot) => (split.direct[consumer] = group[slot + 1]));
  });
  return split;
}

/** Unlike `apportion`, this never moves a figure past its next whole number, and so past a capacity. */
function roundedTo(amount: number, figures: Float64Array): Float64Array {
  const floors = figures.map(Math.floor);
  const remainders = figures.map((figure, index) => figure - floors[index]);
  const largestFirst = [...figures.keys()]
    .filter((index) => remainders[index] > 0)
    .sort((first, second) => remainders[second] - remainders[first]);
  for (const index of largestFirst.slice(0, Math.max(0, amount - totalOf(floors)))) floors[index]++;
  return floors;
}
