import type { BacktestRequest, DayScore } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { Method } from '#documents/planning-options.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import { allocate, shortfallOf, unmetOf } from '#solver/allocate.js';
import { totalOf } from '#solver/rounding.js';
import { createNetwork, type Network, type Split } from '#solver/model.js';
import { historyWindow } from '../history-window.js';
import { networkOf, toVector } from '../network-of.js';
import { finalSplit } from '../plan-problem.js';

export interface BacktestDay {
  fleet: Fleet;
  /** It must hold `date` itself, and needs no more than `HISTORY_DAYS` days before it. */
  history: HistoryDay[];
  date: string;
  options: BacktestRequest;
}

export interface BacktestDayResult {
  date: string;
  methods: Record<string, DayScore>;
  hindsight: DayScore;
}

/** Plans one past day by each method, and scores the plans on what was really asked for. */
export async function backtestDay(day: BacktestDay, isCancelled?: () => boolean): Promise<BacktestDayResult> {
  const { fleet, history, date, options } = day;
  const recorded = history.find((other) => other.date === date);
  if (recorded === undefined) throw new Error(`No demand is recorded for ${date}.`);
  const requests = toVector(fleet.consumers, recorded.requests);
  const demand = totalOf(requests);
  const scoreOf = (network: Network, split: Split): DayScore => ({
    date,
    shortfall: shortfallOf(network, split, requests),
    demand,
    unmet: totalOf(unmetOf(network, split.direct, allocate(network, split, requests), requests)),
  });

  const network = networkOf(fleet);
  const methods: Record<string, DayScore> = {};
  for (const method of options.methods) {
    methods[method] = scoreOf(network, await finalSplit(morningOf(day, method, demand), isCancelled));
  }
  const everything = {
    direct: requests.map(() => 0),
    reserve: Float64Array.of(options.fleetSize ?? fleet.size),
  };
  return { date, methods, hindsight: scoreOf(withForesight(network), everything) };
}

/** All that a method is told: the days before this one, and perhaps its total. */
function morningOf({ fleet, history, date, options }: BacktestDay, method: Method, total: number): Problem {
  const { fleetSize, ranges, pinned, hedge, timeLimitSeconds, withholdTotal } = options;
  return {
    fleet,
    date,
    history: historyWindow({ history, date }),
    totalDemand: withholdTotal ? undefined : total,
    method,
    fleetSize,
    ranges,
    pinned,
    hedge: method === 'history' || method === 'auto' ? hedge : undefined,
    timeLimitSeconds,
  };
}

/** Knowing the requests in the morning is like one reserve that reaches every consumer at the direct rate. */
function withForesight(network: Network): Network {
  return createNetwork({
    ...network,
    reserveRate: network.directRate,
    depotOf: network.depotOf.map(() => 0),
    capacity: Float64Array.of(Infinity),
  });
}
