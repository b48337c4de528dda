import type { Iteration } from '#documents/iteration.js';
import type { Plan } from '#documents/plan.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import type { UncertaintySet, Guarantee, Network, ShouldStop, Split, Supply } from '#solver/model.js';
import type { Progress } from '#solver/progress.js';
import { estimatedTotalOf, outlookOf, type Outlook } from './history/outlook.js';
import { networkOf, toVector } from './network-of.js';
import { demandOf } from './ranges/demand-of.js';
import { rangesOf } from './ranges/learn-ranges.js';

const FEWEST_DAYS_FOR_AUTO = 14;

/** A checked problem in the solver's terms. */
export interface Task {
  problem: Problem;
  method: Exclude<Plan['method'], 'manual'>;
  network: Network;
  supply: Supply;
  demand: UncertaintySet;
  /** As stated or learned. */
  ranges: Ranges | undefined;
  /** Undefined if there is no earlier demand. */
  outlook: Outlook | undefined;
  shouldStop: ShouldStop;
}

/** What a method tells of its progress. Its bounds are on the worst case, unless it says otherwise. */
export type Report = Progress & Partial<Pick<Iteration, 'objective' | 'steps'>>;

/** A method's split, with whatever it has already proved. The plan works out the rest. */
export interface Outcome {
  split: Split;
  guarantee?: Guarantee;
  lowerBound?: number;
}

export type Search = Generator<Report, Outcome> | AsyncGenerator<Report, Outcome>;

export function taskOf(problem: Problem, shouldStop: ShouldStop): Task {
  const { fleet, pinned, method = 'auto' } = problem;
  const outlook = outlookOf(problem);
  const total = problem.totalDemand ?? estimatedTotalOf(problem, outlook!);
  const knowsEnough = (outlook?.days.length ?? 0) >= FEWEST_DAYS_FOR_AUTO;
  const ranges = rangesOf(problem, total);
  return {
    problem,
    method: method === 'auto' ? (knowsEnough ? 'history' : 'minimax') : method,
    network: networkOf(fleet),
    supply: {
      fleetSize: problem.fleetSize ?? fleet.size,
      pinned: {
        direct: toVector(fleet.consumers, pinned?.direct, NaN),
        reserve: toVector(fleet.depots, pinned?.reserve, NaN),
      },
    },
    demand: demandOf(fleet, total, ranges),
    ranges,
    outlook,
    shouldStop,
  };
}
