import { membersOf, type Split } from '../../model.js';
import { isFree } from '../../placing/supply.js';
import type { DayPool } from '../incumbent/day-pool.js';
import { usefulDirect } from '../master-problem/recourse-terms.js';
import type { Game } from '../game.js';

/** A place for vehicles that no pin holds. */
export interface Slot {
  id: number;
  depot: number;
  kind: keyof Split;
  index: number;
  most: number;
}

/** What a change at one depot does to the shortfall. */
export interface Effect {
  byPart: number[];
  byBadDay: number[];
  expected: number;
}

/** The work of weighing one consumer's request, in the unit of a program's work. */
const WORK_PER_REQUEST = 35;

/** A whole split that changes a vehicle at a time, and what each possible change would do on the pooled days. */
export class MoveEffects {
  readonly slots: Slot[] = [];
  work: number = 0;
  private readonly known: Map<number, Effect>[];

  constructor(
    private readonly game: Game,
    private readonly pool: DayPool,
    readonly split: Split,
  ) {
    const { network, supply } = game;
    this.known = Array.from(network.capacity, () => new Map<number, Effect>());
    network.capacity.forEach((capacity, depot) => {
      const add = (kind: keyof Split, index: number, most: number): void => {
        if (isFree(supply.pinned[kind][index]))
          this.slots.push({ id: this.slots.length + 1, depot, kind, index, most });
      };
      add('reserve', depot, capacity);
      for (const consumer of membersOf(network, depot)) add('direct', consumer, usefulDirect(game, consumer));
    });
  }

  vehiclesAt({ kind, index }: Slot): number {
    return this.split[kind][index];
  }

  move(from: Slot, to: Slot): void {
    this.shift(from, to, 1);
    this.known[from.depot].clear();
    this.known[to.depot].clear();
  }

  /** The shortfall at a depot with one vehicle fewer at `from` and one more at `to`, of which either may be absent. */
  at(depot: number, from?: Slot, to?: Slot): Effect {
    const key = (from?.id ?? 0) * (this.slots.length + 1) + (to?.id ?? 0);
    let effect = this.known[depot].get(key);
    if (effect === undefined)
      this.known[depot].set(key, (effect = { byPart: [], byBadDay: [], expected: 0 }));

    const { byPart, byBadDay } = effect;
    const parts = this.pool.partsByDepot[depot];
    if (byPart.length < parts.length) {
      this.shift(from, to, 1);
      const view = this.pool.viewOf(depot, this.split);
      this.shift(from, to, -1);
      for (const part of parts.slice(byPart.length)) {
        byPart.push(view.shortfallOn(part));
        effect.expected += part.chance * byPart[part.index];
        this.work += WORK_PER_REQUEST * (part.requests.length + 1);
      }
    }
    const { badDays } = this.pool;
    while (byBadDay.length < badDays.length) byBadDay.push(byPart[badDays[byBadDay.length][depot].index]);
    return effect;
  }

  private shift(from: Slot | undefined, to: Slot | undefined, vehicles: number): void {
    if (from) this.split[from.kind][from.index] -= vehicles;
    if (to) this.split[to.kind][to.index] += vehicles;
  }
}
