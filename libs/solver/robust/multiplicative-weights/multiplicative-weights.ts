import type { Split } from '../../model.js';
import { copyOf, isFree, pinnedSplit, spareOf } from '../../placing/supply.js';
import type { Progress } from '../../progress.js';
import { completeSplit } from '../complete-split.js';
import { type Game, mostAskedOf } from '../game.js';
import type { Incumbent } from '../incumbent/incumbent.js';
import { Adversary } from './adversary.js';

const FIRST_STAGE = 64;
const FIRST_STEP = 0.3;
const LARGEST_PUSH = 5;
const SAVING_MEMORY = 0.9;
const WORK_PER_CONSUMER = 100;
const KINDS = ['direct', 'reserve'] as const;

/**
 * A good divisible split and a lower bound for a fleet of any size. Round after round, vehicles drift to
 * where they would have saved most on the adversary's last day (multiplicative weights). The average split
 * is proved each time that the number of rounds doubles.
 */
export function* multiplicativeWeights(best: Incumbent, rounds: number): Generator<Progress, void> {
  const { game } = best;
  const adversary = new Adversary(game);
  const split = evenSplit(game);
  const sum = copyOf(split);
  let usual: number | undefined;
  for (let round = 1, stage = FIRST_STAGE; round <= rounds; round++) {
    // Later rounds count for more, as the early ones are far from the answer.
    adversary.answer(split, round, round ** 2);
    for (const kind of KINDS)
      for (let index = 0; index < sum[kind].length; index++)
        sum[kind][index] += round ** 2 * split[kind][index];
    best.work += WORK_PER_CONSUMER * split.direct.length;

    const saving = meanSaving(game, split, adversary.saving);
    if (saving > 0) {
      usual = SAVING_MEMORY * (usual ?? saving) + (1 - SAVING_MEMORY) * saving;
      drift(game, split, adversary.saving, usual, FIRST_STEP / Math.sqrt(round));
    }
    const isLast = round === rounds || best.isDone;
    if (round < stage && !isLast) continue;
    stage *= 2;
    best.raiseBound(adversary.average.lowerBound());
    best.consider(completeSplit(game, sum));
    yield best.progress;
    if (isLast) return;
  }
}

/** In proportion to the middle of each range, with a quarter of the vehicles in reserve. */
export function evenSplit(game: Game): Split {
  const { directRate, depotOf, capacity } = game.network;
  const least = game.demand.ranges?.min;
  const direct = directRate.map((rate, each) => ((least?.[each] ?? 0) + mostAskedOf(game, each)) / rate);
  const reserve = new Float64Array(capacity.length);
  direct.forEach((vehicles, each) => (reserve[depotOf[each]] += vehicles / 3));
  return completeSplit(game, { direct, reserve });
}

function meanSaving({ supply }: Game, split: Split, saving: Split): number {
  let [saved, vehicles] = [0, 0];
  for (const kind of KINDS) {
    for (let index = 0; index < split[kind].length; index++) {
      if (!isFree(supply.pinned[kind][index])) continue;
      saved += saving[kind][index] * split[kind][index];
      vehicles += split[kind][index];
    }
  }
  return vehicles > 0 ? saved / vehicles : 0;
}

function drift({ network, supply }: Game, split: Split, saving: Split, usual: number, step: number): void {
  let placed = 0;
  for (const kind of KINDS) {
    const [vehicles, pins] = [split[kind], supply.pinned[kind]];
    for (let index = 0; index < vehicles.length; index++) {
      if (!isFree(pins[index])) continue;
      vehicles[index] *= Math.exp(step * Math.min(LARGEST_PUSH, saving[kind][index] / usual - 1));
      if (kind === 'reserve') vehicles[index] = Math.min(vehicles[index], network.capacity[index]);
      placed += vehicles[index];
    }
  }
  const factor = spareOf(supply, pinnedSplit(supply)) / placed;
  for (const kind of KINDS) {
    const [vehicles, pins] = [split[kind], supply.pinned[kind]];
    for (let index = 0; index < vehicles.length; index++) if (isFree(pins[index])) vehicles[index] *= factor;
  }
}
