import { excessOf, minus, roundUp, totalOf } from '#rules/tolerances.js';
import { membersOf } from '#solver/model.js';
import { isFree } from '#solver/placing/supply.js';
import { boxOf } from '#solver/worst-case/worst-case.js';
import type { Task } from '../task.js';
const HALVINGS = 14;
const LEVELS_TRIED = 12;
const RESERVES_TRIED = 8;

/**
 * By sector: the vehicles that bring the worst case plus the morning's cost lowest, on days when one consumer asks
 * for all that it may. `costOf` prices such needs, and is Infinity if they cannot be met.
 */
export function levelNeeds(sectors: Task[], costOf: (needs: number[]) => number): number[] {
  const highest = sectors.reduce(
    (top, task) =>
      mostOf(task).reduce((most, demand, at) => Math.max(most, demand * task.network.weight[at]), top),
    0,
  );
  const tried = (level: number): { needs: number[]; total: number } => {
    const needs = sectors.map((task) => needAt(task, level));
    return { needs, total: needs.includes(Infinity) ? Infinity : level + costOf(needs) };
  };
  let [low, lowest] = [0, tried(0).total < Infinity ? 0 : highest];
  for (let halving = 0; halving < HALVINGS && lowest > 0; halving++) {
    const middle = (low + lowest) / 2;
    if (tried(middle).total < Infinity) lowest = middle;
    else low = middle;
  }

  let best = tried(lowest);
  for (
    let [step, dearest] = [1, Math.min(highest, best.total)];
    step <= LEVELS_TRIED && dearest > lowest;
    step++
  ) {
    const other = tried(lowest + ((dearest - lowest) * step) / LEVELS_TRIED);
    if (other.total < best.total) best = other;
  }
  return best.needs;
}

/** About the fewest vehicles that keep each consumer's shortfall to `level`. */
export function needAt(task: Task, level: number): number {
  const { network, supply } = task;
  const { weight, directRate, reserveRate, capacity, whole } = network;
  const excess = mostOf(task).map((demand, at) => excessOf(demand, level / weight[at]));
  const rounded = whole ? roundUp : (vehicles: number): number => vehicles;
  return capacity.reduce((sum, room, depot) => {
    const members = [...membersOf(network, depot)];
    const directWith = (reserve: number): number =>
      members.reduce((all, at) => {
        const rest = excessOf(excess[at], reserve * reserveRate[at]);
        return (
          all + (rest > 0 && !isFree(supply.pinned.direct[at]) ? Infinity : rounded(rest / directRate[at]))
        );
      }, 0);
    const pin = supply.pinned.reserve[depot];
    if (!isFree(pin)) return sum + directWith(pin);
    const enough = members.reduce(
      (most, at) => Math.max(most, reserveRate[at] && excess[at] / reserveRate[at]),
      0,
    );
    let least = Infinity;
    for (let step = 0; step <= RESERVES_TRIED; step++) {
      const reserve = Math.min(room, rounded((enough * step) / RESERVES_TRIED));
      least = Math.min(least, reserve + directWith(reserve));
    }
    return sum + least;
  }, 0);
}

function mostOf({ network, demand }: Task): Float64Array {
  const { min, max } = boxOf(network, demand);
  const unplaced = minus(demand.total, totalOf(min));
  return max.map((most, at) => Math.min(most, min[at] + unplaced));
}
