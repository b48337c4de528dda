import { DEFAULT_TIME_LIMIT_SECONDS } from '#documents/planning-options.js';
import { poolKey } from '#rules/plan/placements.js';
import { excessOf, minus, totalOf } from '#rules/tolerances.js';
import { isFree } from '#solver/placing/supply.js';
import type { Claims } from '../bookings/cover-bookings.js';
import { networkOf } from '../network-of.js';
import { mapped, type Task } from '../task.js';
/** Consumers that the same vehicles reach at the same cost. Given its vehicles, a sector is planned on its own. */
export interface Sector {
  /** By index in the fleet, as are `depots`. */
  consumers: number[];
  depots: number[];
  kind?: string;
  /** It is one depot's, and some of its vehicles come back. */
  hasTrips: boolean;
  /** What is left to plan once pins and bookings have their vehicles. It has none of its own yet. */
  task: Task;
}

export function sectorsOf(task: Task, claims: Claims, byClock: boolean): Sector[] {
  const { consumers } = task.problem.fleet;
  const isPlaced = task.stock.some(({ depot }) => depot !== undefined);
  const withTrips = new Set(
    consumers.flatMap(({ depot, kind, tripMinutes }) => (byClock && tripMinutes ? poolKey(depot, kind) : [])),
  );
  const groups = new Map<string, number[]>();
  consumers.forEach(({ depot, kind }, at) => {
    const key = poolKey(isPlaced || withTrips.has(poolKey(depot, kind)) ? depot : undefined, kind);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(at);
  });
  const { ranges, total } = task.demand;
  const unplaced = ranges ? minus(total, totalOf(ranges.min)) : total;
  return Array.from(groups, ([key, members]) => {
    const depots = [...new Set(members.map((at) => task.network.depotOf[at]))].sort(
      (one, other) => one - other,
    );
    const sector = {
      consumers: members,
      depots,
      kind: consumers[members[0]].kind,
      hasTrips: withTrips.has(key),
    };
    return { ...sector, task: restOf(task, sector, claims, unplaced) };
  });
}

/** `unplaced` is the demand that could fall on anyone. */
function restOf(task: Task, sector: Omit<Sector, 'task'>, { cover }: Claims, unplaced: number): Task {
  const { problem, supply, demand, expected } = task;
  const fleet = {
    ...problem.fleet,
    consumers: sector.consumers.map((at) => problem.fleet.consumers[at]),
    depots: sector.depots.map((at) => problem.fleet.depots[at]),
  };
  const size = fleet.consumers.length;
  const beyondCover = (figures: Float64Array): Float64Array => {
    const rest = new Float64Array(size);
    for (let at = 0; at < size; at++)
      rest[at] = excessOf(figures[sector.consumers[at]], cover[sector.consumers[at]]);
    return rest;
  };

  const min = demand.ranges ? beyondCover(demand.ranges.min) : new Float64Array(size);
  const max = problem.ranges && demand.ranges && beyondCover(demand.ranges.max);
  const total = Math.min(unplaced + totalOf(min), max ? totalOf(max) : Infinity);
  const isRanged = max ?? min.some((least) => least > 0);
  const share = size / problem.fleet.consumers.length;
  return {
    ...task,
    problem: {
      ...problem,
      fleet,
      timeLimitSeconds: share * (problem.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS),
    },
    network: networkOf(fleet),
    supply: {
      fleetSize: 0,
      pinned: {
        direct: Float64Array.from(sector.consumers, (at) => (isFree(supply.pinned.direct[at]) ? NaN : 0)),
        reserve: Float64Array.from(sector.depots, (at) => supply.pinned.reserve[at]),
      },
    },
    demand: isRanged ? { total, ranges: { min, max: max || min.map(() => total) } } : { total },
    expected: expected && mapped(expected, beyondCover),
  };
}

/** The most vehicles that a sector could place. */
export function roomIn({ network, supply: { pinned } }: Task): number {
  if (pinned.direct.some(isFree)) return Infinity;
  return network.capacity.reduce((sum, room, at) => sum + (isFree(pinned.reserve[at]) ? room : 0), 0);
}
