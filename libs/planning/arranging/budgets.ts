import { countOf } from '#rules/ledgers/lot-book.js';
import { exceeds, minus, plus } from '#rules/tolerances.js';
import { reservePinTakers } from '../bookings/cover-bookings.js';
import type { Task } from '../task.js';
import { roomIn, type Sector } from './sectors.js';
import { pairedOff, type Source } from './sources.js';
import { MUST, supply, type Delivery, type Rung, type Taker } from './supply.js';

/** What a method says of a sector's use for vehicles. */
export interface Want {
  /** Best first. */
  rungs: Rung[];
  /** Vehicles that have no better use are shared in proportion to this. */
  share: number;
}

/** Spare vehicles are dealt out in this many rounds. */
const ROUNDS = 24;

/** Shares the fleet's own vehicles between the sectors, after what pins and bookings have claimed. */
export class Budgets {
  /** By sector: its own vehicles that are claimed already. */
  readonly claimed: number[];
  /** The vehicles that are not. */
  readonly spare: number;

  constructor(
    private readonly task: Task,
    private readonly sources: Source[],
    private readonly sectors: Sector[],
    own: Float64Array,
  ) {
    this.claimed = sectors.map(({ consumers }) => consumers.reduce((sum, at) => plus(sum, own[at]), 0));
    const pinned = task.supply.pinned.reserve.reduce((sum, pin) => sum + (pin || 0), 0);
    this.spare = minus(countOf(sources), this.claimed.reduce(plus, pinned));
  }

  /** By sector, and then for each depot whose reserve is pinned above 0. */
  deliver(wants: Want[]): Delivery[][] {
    const { spare } = this;
    const shares = wants.reduce((sum, { share }) => sum + share, 0) || 1;
    const rounded = this.task.network.whole ? Math.round : (vehicles: number): number => vehicles;
    return this.flow(
      wants.map(({ rungs, share }) => {
        const by = (round: number): number => rounded((spare * share * round) / shares / ROUNDS);
        const rounds = Array.from({ length: ROUNDS }, (_, round) => by(round + 1) - by(round));
        return [...rungs, ...[...rounds, spare].map((vehicles) => ({ value: 0, vehicles }))];
      }),
    );
  }

  /** Of giving each sector so many vehicles more. Infinity if that cannot be done. */
  costOf(needs: number[]): number {
    if (exceeds(needs.reduce(plus, 0), this.spare)) return Infinity;
    const deliveries = this.flow(needs.map((vehicles) => [{ value: MUST, vehicles }]));
    if (needs.some((need, at) => exceeds(need + this.claimed[at], countOf(deliveries[at])))) return Infinity;
    return deliveries.flat().reduce((sum, { vehicles, cost }) => sum + vehicles * cost, 0);
  }

  private flow(rungs: Rung[][]): Delivery[][] {
    const { fleet } = this.task.problem;
    const takers = this.sectors.map(({ depots, kind, task }, at): Taker => {
      const fitting = pairedOff(
        [{ vehicles: Math.min(this.spare, roomIn(task)) }],
        rungs[at].filter(({ vehicles }) => vehicles > 0),
      );
      const kept = new Map(Array.from(fitting, ([, rung, vehicles]) => [rung, vehicles]));
      const own = rungs[at].map((rung) => ({ value: rung.value, vehicles: kept.get(rung) ?? 0 }));
      return {
        depot: fleet.depots[depots[0]].id,
        kind,
        rungs: [{ value: MUST, vehicles: this.claimed[at] }, ...own],
      };
    });
    return supply(fleet, this.sources, [
      ...takers,
      ...reservePinTakers(fleet.depots, this.task.supply.pinned),
    ]);
  }
}
