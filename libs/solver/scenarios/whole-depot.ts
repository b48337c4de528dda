import { OPTIMALITY_TOLERANCE } from '../tolerances.js';
import type { DepotDays } from './depot-days.js';
import { WholeRecourse } from './whole-recourse.js';

/** A depot's whole vehicles, as `DepotDays` lays them out, and their mean shortfall. */
export interface Placement {
  vehicles: Float64Array;
  shortfall: number;
}

/** What a search may still spend, in visits to a consumer on a day. */
export interface Allowance {
  spend(work: number): boolean;
}

/** Of a depot's numbers, how many of the most promising are tried for one vehicle more, and for one fewer. */
const SHORTLIST = 8;

interface Move {
  at: number;
  leastChange: number;
}

/** Local search within one depot. Moves are ranked and pruned by a floor on their effect, then tried exactly. */
export class WholeDepot {
  readonly recourse: WholeRecourse;

  constructor(
    readonly days: DepotDays,
    private readonly allowance: Allowance,
  ) {
    this.recourse = new WholeRecourse(days);
  }

  /** Moves one vehicle at a time within the depot, for as long as that helps. */
  settled(start: Placement): Placement {
    for (let placement = start; ;) {
      const [more, fewer] = this.moves(placement, [1, -1]);
      const toBeat = placement.shortfall * (1 - OPTIMALITY_TOLERANCE);
      const swaps = more
        .flatMap((to) => fewer.map((from) => ({ to, from, leastChange: to.leastChange + from.leastChange })))
        .filter(
          ({ to, from, leastChange }) => to.at !== from.at && placement.shortfall + leastChange < toBeat,
        )
        .sort((first, second) => first.leastChange - second.leastChange);
      let better: Placement | undefined;
      for (const { to, from } of swaps) {
        const vehicles = placement.vehicles.slice();
        vehicles[to.at]++;
        vehicles[from.at]--;
        const tried = this.tried(vehicles);
        if (tried === undefined) return placement;
        if (tried.shortfall >= toBeat) continue;
        better = tried;
        break;
      }
      if (better === undefined) return placement;
      placement = better;
    }
  }

  /** The best placement found with one vehicle more (1) or fewer (−1), if the pins allow any. */
  resized(placement: Placement, step: number): Placement | undefined {
    let best: Placement | undefined;
    for (const { at, leastChange } of this.moves(placement, [step])[0]) {
      if (best !== undefined && placement.shortfall + leastChange >= best.shortfall) break;
      const tried = this.tried(placement.vehicles.with(at, placement.vehicles[at] + step));
      if (tried !== undefined && tried.shortfall < (best?.shortfall ?? Infinity)) best = tried;
    }
    return best && this.settled(best);
  }

  private moves({ vehicles }: Placement, steps: number[]): Move[][] {
    if (this.tried(vehicles) === undefined) return steps.map(() => []);
    return steps.map((step) =>
      Array.from(this.recourse.leastChanges(vehicles, step), (leastChange, at) => ({ at, leastChange }))
        .filter(
          ({ at }) => vehicles[at] + step >= this.days.least[at] && vehicles[at] + step <= this.days.most[at],
        )
        .sort((first, second) => first.leastChange - second.leastChange)
        .slice(0, SHORTLIST),
    );
  }

  private tried(vehicles: Float64Array): Placement | undefined {
    if (!this.allowance.spend(this.days.requests.length)) return undefined;
    return { vehicles, shortfall: this.recourse.shortfallOf(vehicles) };
  }
}
