import { shortfallOf } from '../../allocate.js';
import type { Guarantee, Split } from '../../model.js';
import type { Progress } from '../../progress.js';
import { proveWorstCase } from '../../worst-case/worst-case.js';
import { DayPool } from './day-pool.js';
import type { Game } from '../game.js';
import { INTEGRALITY_TOLERANCE, OPTIMALITY_TOLERANCE } from '../../tolerances.js';
import { objectiveStepOf } from './objective-step.js';

/** Work is counted and not timed, so that the same input gives the same plan. This much takes about a second. */
export const WORK_PER_SECOND = 2e8;

/** A search aims for the optimum until `exact` work is spent, then for a gap of 1%, and ends at `most`. */
export interface Allowance {
  exact: number;
  most: number;
}

const GOOD_GAP = 0.01;
const WORK_PER_VISIT = 20;
const VISITS_PER_PROOF = { least: 3e6, perConsumer: 2000 };

/** The best split so far and the bounds on the aim, with every bad day met on the way. */
export class Incumbent {
  readonly pool: DayPool;
  split!: Split;
  guarantee!: Guarantee;
  /** The worst case, or in a hedged game the expected shortfall. */
  value: number = Infinity;
  lowerBound: number = 0;
  work: number = 0;
  private readonly objectiveStep: number;

  constructor(
    readonly game: Game,
    readonly allowance: Allowance,
  ) {
    this.pool = new DayPool(game.network);
    this.objectiveStep = game.network.whole && !game.hedge ? objectiveStepOf(game.network) : 0;
  }

  /** Proves a complete split's worst case, pools its witness, and keeps the split if it is the best. */
  consider(split: Split, tolerance: number = this.usefulTolerance): Guarantee {
    const { network, demand, shouldStop, hedge } = this.game;
    const { guarantee, visits } = proveWorstCase(network, split, demand, shouldStop, {
      tolerance,
      mostVisits: Math.max(VISITS_PER_PROOF.least, VISITS_PER_PROOF.perConsumer * split.direct.length),
      uselessAbove: (hedge?.limit ?? this.value) * (1 + OPTIMALITY_TOLERANCE),
    });
    this.work += WORK_PER_VISIT * visits;
    this.accept(split, guarantee);
    return guarantee;
  }

  accept(split: Split, guarantee: Guarantee): void {
    this.pool.addBadDay(guarantee.witness);
    const value = this.valueOf(split, guarantee.worstCase);
    if (value < this.value) Object.assign(this, { split, guarantee, value });
  }

  raiseBound(bound: number): void {
    const raised = this.rulesOut(bound) ? this.value : this.roundedUp(bound);
    if (raised > this.lowerBound) this.lowerBound = raised;
  }

  /** Whether splits with this lower bound cannot beat the best. */
  rulesOut(bound: number): boolean {
    return this.roundedUp(bound) >= this.value * (1 - OPTIMALITY_TOLERANCE);
  }

  /** How far the value is above the lower bound, as a share of that. */
  get gap(): number {
    return this.value > this.lowerBound ? this.value / this.lowerBound - 1 : 0;
  }

  get workLeft(): number {
    return this.allowance.most - this.work;
  }

  get isDone(): boolean {
    const enough = this.work < this.allowance.exact ? OPTIMALITY_TOLERANCE : GOOD_GAP;
    return this.gap <= enough || this.workLeft <= 0 || this.game.shouldStop();
  }

  get progress(): Progress {
    const objective = this.game.hedge ? 'expectedShortfall' : 'worstCase';
    return {
      objective,
      split: this.split,
      lowerBound: Math.min(this.lowerBound, this.value),
      upperBound: this.value,
    };
  }

  /** A proof need only be close against the gap, unless it decides whether a split counts or the search can end. */
  private get usefulTolerance(): number {
    const { network, hedge } = this.game;
    const mustBeClose = hedge !== undefined || (network.whole && this.gap < 5 * GOOD_GAP);
    return mustBeClose ? 0 : Math.min(GOOD_GAP, this.gap) / 4;
  }

  private roundedUp(bound: number): number {
    const { objectiveStep } = this;
    return objectiveStep > 0
      ? Math.max(
          bound,
          Math.ceil((bound * (1 - OPTIMALITY_TOLERANCE)) / objectiveStep - INTEGRALITY_TOLERANCE) *
            objectiveStep,
        )
      : bound;
  }

  private valueOf(split: Split, worstCase: number): number {
    const { network, hedge } = this.game;
    if (hedge === undefined) return worstCase;
    if (worstCase > hedge.limit * (1 + OPTIMALITY_TOLERANCE)) return Infinity;
    this.work += WORK_PER_VISIT * hedge.days.length * split.direct.length;
    return hedge.days.reduce(
      (mean, day, index) => mean + hedge.chances[index] * shortfallOf(network, split, day),
      0,
    );
  }
}
