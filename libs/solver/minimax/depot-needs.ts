import type { Network, Supply } from '../model.js';
import { MinHeap } from '../numeric/min-heap.js';
import { borrowScratch, returnScratch } from '../numeric/scratch.js';
import { isFree, leastReserve, mostReserve } from '../placing/supply.js';
import { FLOAT_ERROR } from '../tolerances.js';

/**
 * What each depot needs so that no consumer's shortfall passes a level, on a day when that consumer
 * asks for the whole total. Consumers are stored depot by depot, as in `Network.members`, so that a
 * pass reads memory in order.
 */
export class DepotNeeds {
  /** By slot: the total less what pinned vehicles serve, then 1/γ, 1/p and q. A pinned consumer's 1/p is 0. */
  readonly open: Float64Array;
  readonly perWeight: Float64Array;
  readonly perDirectRate: Float64Array;
  readonly reserveRate: Float64Array;
  /** By slot: the shortfall that a pinned consumer keeps even when its depot is full. */
  readonly floor: Float64Array;
  /** By slot: the demand that must be covered at the level last set. */
  readonly wanted: Float64Array;
  readonly firstSlot: Int32Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** By depot: what `pivotOf` last gave, for a search to try first. */
  readonly lastPivot: Int32Array;
  private readonly neediest: MinHeap;
  private readonly scratch: Float64Array;

  constructor(network: Network, supply: Supply, total: number) {
    const { members, depotOf, capacity } = network;
    const column = (at: number): Float64Array =>
      this.scratch.subarray(at * members.length, (at + 1) * members.length);
    this.scratch = borrowScratch(6 * members.length);
    this.open = column(0);
    this.perWeight = column(1);
    this.perDirectRate = column(2);
    this.reserveRate = column(3);
    this.floor = column(4);
    this.wanted = column(5);
    this.firstSlot = network.firstMember;
    this.least = capacity.map((_, depot) => leastReserve(supply, depot));
    this.most = capacity.map((_, depot) => mostReserve(network, supply, depot));
    this.lastPivot = new Int32Array(capacity.length).fill(-1);
    let largestDepot = 0;
    for (let depot = 0; depot < capacity.length; depot++)
      largestDepot = Math.max(largestDepot, this.firstSlot[depot + 1] - this.firstSlot[depot]);
    this.neediest = new MinHeap(largestDepot);

    const nextSlot = network.firstMember.slice();
    for (let consumer = 0; consumer < members.length; consumer++) {
      const slot = nextSlot[depotOf[consumer]]++;
      const pin = supply.pinned.direct[consumer];
      const rate = network.reserveRate[consumer];
      this.perWeight[slot] = 1 / network.weight[consumer];
      this.reserveRate[slot] = rate;
      if (isFree(pin)) {
        this.open[slot] = total;
        this.perDirectRate[slot] = 1 / network.directRate[consumer];
      } else {
        this.open[slot] = total - pin * network.directRate[consumer];
        const unmet = this.open[slot] - (rate > 0 ? rate * this.most[depotOf[consumer]] : 0);
        if (unmet > total * FLOAT_ERROR) this.floor[slot] = network.weight[consumer] * unmet;
      }
    }
  }

  /**
   * The consumer whose wish sets the depot's best divisible reserve, or -1 if no reserve pays. Going down
   * the reserves that would cover each consumer alone, it is the one at which a further reserve vehicle
   * first saves a whole direct one.
   */
  pivotOf(depot: number): number {
    const { wanted, reserveRate, perDirectRate, neediest } = this;
    neediest.clear();
    let saved = 0;
    let threshold = 0;
    let pivot = -1;
    for (let slot = this.firstSlot[depot], end = this.firstSlot[depot + 1]; slot < end; slot++) {
      if (wanted[slot] <= threshold * reserveRate[slot] || reserveRate[slot] === 0) continue;
      const alone = wanted[slot] / reserveRate[slot];
      if (perDirectRate[slot] === 0) {
        // A pinned consumer must get its wish, which no sum with rounding error may decide.
        while (neediest.size > 0 && neediest.leastKey <= alone) saved -= this.savingOf(neediest.pop());
        threshold = alone;
        pivot = slot;
        continue;
      }
      neediest.push(alone, slot);
      saved += this.savingOf(slot);
      while (neediest.size > 1 && saved - this.savingOf(neediest.leastItem) >= 1)
        saved -= this.savingOf(neediest.pop());
      if (saved < 1 - FLOAT_ERROR) continue;
      threshold = neediest.leastKey;
      pivot = neediest.leastItem;
    }
    return pivot;
  }

  /** The direct vehicles that one reserve vehicle saves at this consumer. Only a reserve helps a pinned one. */
  savingOf(slot: number): number {
    return this.perDirectRate[slot] === 0 ? 1 : this.reserveRate[slot] * this.perDirectRate[slot];
  }

  /** The reserve that `pivot` asks for, within the depot's pin and capacity. */
  reserveFor(depot: number, pivot: number): number {
    const unlimited = pivot < 0 ? 0 : this.wanted[pivot] / this.reserveRate[pivot];
    return Math.max(this.least[depot], Math.min(this.most[depot], unlimited));
  }

  /** Above 0 and rising, each once. No plan does better than the last. */
  floors(): number[] {
    const floors = new Set<number>();
    for (let slot = 0; slot < this.floor.length; slot++)
      if (this.floor[slot] > 0) floors.add(this.floor[slot]);
    return [...floors].sort((first, second) => first - second);
  }

  /** Nothing may be read after this. */
  release(): void {
    returnScratch(this.scratch);
  }
}
