import type { BacktestRequest, DayScore } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import { createNetwork, type Network } from '#solver/model.js';
import { totalOf } from '#solver/rounding.js';
import { outlookOf } from '../history/outlook.js';
import { historyWindow } from '../history-window.js';
import { FEWEST_DAYS_FOR_LIKELY, likelyOf } from '../likely/likely-of.js';
import { guideDaysOf } from '../look-ahead/guide-days.js';
import { networkOf } from '../network-of.js';
import { finalSplit } from '../plan-problem.js';
import { playTogether, type Sender } from '../play/play-day.js';
import { senderOf } from '../play/sender-of.js';
import { fixedShareSplit } from './fixed-share.js';
import { playRecorded, recordedDayOf } from './recorded-day.js';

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
  const { arrivals = 'together', hedge } = options;
  const recorded = history.find((other) => other.date === date);
  if (recorded === undefined) throw new Error(`No demand is recorded for ${date}.`);
  const real = recordedDayOf(fleet, recorded, arrivals);
  const demand = totalOf(real.requests);

  const morning = morningOf(day, demand);
  const outlook = outlookOf(morning);
  const knownDays = outlook?.used?.days ?? 0;
  const days = knownDays > 0 ? guideDaysOf(morning, outlook!) : [];
  const network = networkOf(fleet);
  const spreadsheet: Sender = { network, links: [] };
  const own = senderOf(morning, network, days);
  const isTotalKnown = !options.withholdTotal;

  const methods: Record<string, DayScore> = {};
  for (const method of options.methods) {
    const sender = method === 'fixed-share' ? spreadsheet : own;
    const split = await (method === 'fixed-share'
      ? fixedShareSplit(morning, network, arrivals)
      : finalSplit(
          { ...morning, method, ...((method === 'history' || method === 'auto') && { hedge }) },
          isCancelled,
        ));
    const { shortfall, unmet, loanCost } = playRecorded(sender, split, real, isCancelled);
    const likely =
      knownDays >= FEWEST_DAYS_FOR_LIKELY &&
      likelyOf({ sender, arrivals, days, isTotalKnown }, split, isCancelled);
    methods[method] = {
      date,
      shortfall,
      demand,
      unmet,
      ...(own.links.length > 0 && { loanCost }),
      ...(likely && { likelyShortfall: likely.shortfall }),
    };
  }

  const everything = {
    direct: new Float64Array(fleet.consumers.length),
    reserve: Float64Array.of(options.fleetSize ?? fleet.size),
  };
  const { shortfall, unmet } = playTogether(
    { network: withForesight(network), links: [] },
    everything,
    real.requests,
  );
  return { date, methods, hindsight: { date, shortfall, demand, unmet } };
}

/** All that a method is told: the days before this one, and perhaps its total. */
function morningOf({ fleet, history, date, options }: BacktestDay, total: number): Problem {
  const { fleetSize, ranges, pinned, timeLimitSeconds, withholdTotal, sending = fleet.sending } = options;
  return {
    fleet: { ...fleet, sending },
    date,
    history: historyWindow({ history, date }),
    totalDemand: withholdTotal ? undefined : total,
    fleetSize,
    ranges,
    pinned,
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
