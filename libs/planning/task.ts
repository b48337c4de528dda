import type { Iteration } from '#documents/iteration.js';
import type { Plan } from '#documents/plan.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import type { UncertaintySet, Guarantee, Network, ShouldStop, Split, Supply } from '#solver/model.js';
import type { Progress } from '#solver/progress.js';
import { openProblemOf } from './closed-days.js';
import { estimatedTotalOf, openOutlookOf, type Outlook } from './history/outlook.js';
import { canForecast } from './history/records.js';
import { networkOf, toVector } from './network-of.js';
import { demandOf } from './ranges/demand-of.js';
import { rangesOf } from './ranges/learn-ranges.js';

/** A checked problem in the solver's terms. It has only the consumers that are open on the day. */
export interface Task {
  problem: Problem;
  method: Exclude<Plan['method'], 'manual'>;
  network: Network;
  supply: Supply;
  demand: UncertaintySet;
  /** As stated or learned. */
  ranges: Ranges | undefined;
  /** Undefined if there is no earlier demand, and no usual demand. */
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

export function taskOf(given: Problem, shouldStop: ShouldStop): Task {
  const problem = openProblemOf(given);
  const { fleet, pinned, method = 'auto' } = problem;
  const outlook = canForecast(given) ? openOutlookOf(problem) : undefined;
  const total = problem.totalDemand ?? estimatedTotalOf(problem, outlook!);
  const ranges = rangesOf(problem, total, outlook);
  return {
    problem,
    method: method === 'auto' ? (outlook ? 'history' : 'minimax') : method,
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
