import type { Iteration } from '#documents/iteration.js';
import type { Plan } from '#documents/plan.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { sizeOf, type Placement, type Stock } from '#documents/vehicles.js';
import { stockOf } from '#rules/plan/stock.js';
import { totalOf } from '#rules/tolerances.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import type { UncertaintySet, Guarantee, Network, ShouldStop, Split, Supply } from '#solver/model.js';
import type { Progress } from '#solver/progress.js';
import type { Scenarios } from '#solver/scenarios/scenarios.js';
import { promisedIn, withPromised } from './bookings/promised.js';
import { openProblemOf } from './closed-days.js';
import { estimatedTotalOf, openOutlookOf, type Outlook } from './history/outlook.js';
import { canForecast } from './history/records.js';
import { withNearestPins } from './nearest-pins.js';
import { networkOf, toVector } from './network-of.js';
import { demandOf } from './ranges/demand-of.js';
import { rangesOf } from './ranges/learn-ranges.js';

/** A checked problem in the solver's terms. It has only the consumers that are open on the day. */
export interface Task {
  problem: Problem;
  method: Exclude<Plan['method'], 'manual'>;
  network: Network;
  supply: Supply;
  stock: Stock;
  /** By consumer: what is booked or carried in. */
  promised: Float64Array | undefined;
  demand: UncertaintySet;
  /** As stated or learned. */
  ranges: Ranges | undefined;
  /** Undefined if there is no earlier demand, and no usual demand. */
  outlook: Outlook | undefined;
  /** The outlook's days, with the order book added. */
  expected: Expected | undefined;
  shouldStop: ShouldStop;
}

export interface Expected {
  readonly days: PastDay[];
  readonly scenarios: Scenarios;
}

/** What a method tells of its progress. Its bounds are on the worst case, unless it says otherwise. */
export type Report = Progress & Partial<Pick<Iteration, 'objective' | 'steps'>>;

/** A method's split, with whatever it has already proved. The plan works out the rest. */
export interface Outcome {
  split: Split;
  placements?: Placement[];
  guarantee?: Guarantee;
  lowerBound?: number;
}

export type Search = Generator<Report, Outcome> | AsyncGenerator<Report, Outcome>;

export function taskOf(given: Problem, shouldStop: ShouldStop): Task {
  const problem = openProblemOf(withNearestPins(given));
  const { fleet, pinned, method = 'auto' } = problem;
  const learns = canForecast(given) || method === 'history' || method === 'proportional';
  const outlook = learns ? openOutlookOf(problem) : undefined;
  const promised = promisedIn(problem);
  const total = problem.totalDemand ?? estimatedTotalOf(problem, outlook);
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
    stock: stockOf(fleet, problem),
    promised,
    demand: demandOf(fleet, total, ranges),
    ranges,
    outlook,
    expected: outlook && (promised ? mapped(outlook, (calls) => withPromised(calls, promised)) : outlook),
    shouldStop,
  };
}

/** The same day with other vehicles. What was learned for it is shared. */
export function withStock(task: Task, vehicles: Stock): Task {
  const size = sizeOf(vehicles);
  const problem = openProblemOf({ ...task.problem, fleetSize: size, vehicles });
  return {
    ...task,
    problem,
    stock: stockOf(problem.fleet, problem),
    supply: { ...task.supply, fleetSize: problem.fleetSize! },
  };
}

/** Each is worked out on first use. */
export function mapped(expected: Expected, change: (requests: Float64Array) => Float64Array): Expected {
  let [days, scenarios]: [PastDay[]?, Scenarios?] = [];
  return {
    get days() {
      return (days ??= expected.days.map(({ age, requests }) => {
        const changed = change(requests);
        return { age, requests: changed, total: totalOf(changed) };
      }));
    },
    get scenarios() {
      return (scenarios ??= { ...expected.scenarios, requests: expected.scenarios.requests.map(change) });
    },
  };
}
