import { excessOf, totalOf } from '../rounding.js';
import type { Network, ShouldStop, Split, Supply } from '../model.js';
import { drain } from '../numeric/drain.js';
import { splitForReserves } from '../placing/split-for-reserves.js';
import { copyOf, coverOf, pinnedSplit } from '../placing/supply.js';
import { FLOAT_ERROR } from '../tolerances.js';
import { DepotNeeds } from './depot-needs.js';
import { divisibleOptimum } from './divisible-optimum.js';
import { wholeNeedOf } from './whole-need.js';

export interface WholeEstimate {
  lowerBound: number;
  /** The fewest vehicles that reach the best level found. Some of the fleet may be left over. */
  split: Split;
}

/** The least worst case over concentrated days, with whole vehicles. Yields each improvement. */
export function* wholeOptimum(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<WholeEstimate, WholeEstimate> {
  const relaxed = drain(divisibleOptimum(network, supply, total, shouldStop));
  const search = new LevelSearch(network, supply, total);
  let lowerBound = relaxed.lowerBound;
  let split = splitForReserves(network, supply, total, relaxed.reserve);
  let reached = search.levelOf(split, Infinity);
  let failed = lowerBound > search.highestFloor ? lowerBound : 0;

  // Halving the interval alternates with asking whether the best plan so far can be beaten at all.
  for (let halve = false; reached > 0 && !shouldStop(); halve = !halve) {
    const level = halve && failed < reached ? (failed + reached) / 2 : reached;
    const { found, impossible } = search.planBelow(level);
    const next = found === undefined ? level : search.levelOf(found, level);
    if (found !== undefined && next < level) {
      [split, reached] = [found, next];
      yield { lowerBound, split };
      continue;
    }
    failed = level;
    if (impossible) lowerBound = Math.max(lowerBound, level);
    if (level === reached) break;
  }
  if (reached === 0) split = search.planBelow(0).found ?? split;
  return { lowerBound, split };
}

class LevelSearch {
  readonly highestFloor: number;
  private readonly needs: DepotNeeds;
  private readonly pinned: Split;
  private readonly budget: number;

  constructor(
    private readonly network: Network,
    supply: Supply,
    private readonly total: number,
  ) {
    this.needs = new DepotNeeds(network, supply, total);
    this.highestFloor = this.needs.floors().at(-1) ?? 0;
    this.pinned = pinnedSplit(supply);
    this.budget = supply.fleetSize - totalOf(this.pinned.direct);
  }

  /** Looks for a plan that keeps every shortfall strictly below `level`, or at 0, or at its floor. */
  planBelow(level: number): { found?: Split; impossible?: boolean } {
    const { open, perWeight, wanted, most } = this.needs;
    // The margin is far above rounding error, so ceil(3.0000000004) can neither cost nor save a vehicle.
    const margin = (this.total * FLOAT_ERROR) / 2;
    for (let slot = 0; slot < open.length; slot++)
      wanted[slot] = open[slot] - Math.max(level * perWeight[slot] - margin, margin);

    const reserve = new Float64Array(most.length);
    let vehicles = 0;
    let proved = 0;
    for (let depot = 0; depot < most.length; depot++) {
      const need = wholeNeedOf(this.needs, depot);
      reserve[depot] = need.reserve;
      vehicles += need.vehicles;
      proved += need.proved;
    }
    return vehicles <= this.budget ? { found: this.splitFor(reserve) } : { impossible: proved > this.budget };
  }

  /** The split's greatest shortfall, leaving out pinned consumers that are at a floor of `level` or more. */
  levelOf(split: Split, level: number): number {
    const { network, needs, total } = this;
    let greatest = 0;
    for (let slot = 0; slot < network.members.length; slot++) {
      const consumer = network.members[slot];
      const shortfall = network.weight[consumer] * excessOf(total, coverOf(network, split, consumer));
      const atFloor =
        needs.floor[slot] > 0 && needs.floor[slot] + network.weight[consumer] * total * FLOAT_ERROR >= level;
      if (shortfall > greatest && !atFloor) greatest = shortfall;
    }
    return greatest;
  }

  private splitFor(reserve: Float64Array): Split {
    const { members, depotOf } = this.network;
    const { wanted, reserveRate, perDirectRate } = this.needs;
    const { direct } = copyOf(this.pinned);
    for (let slot = 0; slot < members.length; slot++) {
      const uncovered = wanted[slot] - reserveRate[slot] * reserve[depotOf[members[slot]]];
      if (uncovered > 0) direct[members[slot]] += Math.ceil(uncovered * perDirectRate[slot]);
    }
    return { direct, reserve };
  }
}
