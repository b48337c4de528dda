import { totalOf } from '../rounding.js';
import { membersOf, type Network, type Split } from '../model.js';
import { fillInProportion } from '../placing/fill-in-proportion.js';
import type { Game } from './game.js';

/** The split in the proportions of `shape` that places the whole fleet, and keeps its pins and capacities. */
export function completeSplit({ network, supply }: Game, shape: Split): Split {
  const split = fillInProportion({ ...network, whole: false }, supply, shape);
  return network.whole ? rounded(network, split) : split;
}

/** The point `share` of the way from one split to another. */
export function between(from: Split, to: Split, share: number): Split {
  const blend = (kind: keyof Split): Float64Array =>
    from[kind].map((vehicles, index) => vehicles + share * (to[kind][index] - vehicles));
  return { direct: blend('direct'), reserve: blend('reserve') };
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
