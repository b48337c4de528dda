import { unlessEmpty } from '#rules/figures.js';
import { isPooled } from '../arranging/sources.js';
import { promisedIn } from '../bookings/promised.js';
import { callsOf } from '../bookings/still-to-come.js';
import { lookAheadOver } from '../look-ahead/look-ahead.js';
import { toNonZeroFigures, toVector } from '../network-of.js';
import { openingOf } from '../play/opening.js';
import { playRecorded, recordedDayOf, type RecordedDay } from '../play/recorded-day.js';
import type { BacktestRequest, DayScore } from '#documents/backtest.js';
import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay, Problem } from '#documents/problem.js';
import { totalOf } from '#solver/rounding.js';
import { outlookOf } from '../history/outlook.js';
import { historyWindow } from '../history-window.js';
import { FEWEST_DAYS_FOR_LIKELY, likelyOf } from '../likely/likely-of.js';
import { guideDaysOf } from '../look-ahead/guide-days.js';
import { finalSplit } from '../plan-problem.js';
import { plainly, senderOf } from '../play/sender.js';
import { hindsightOn } from './hindsight.js';
import { sheetSplit } from './sheet-split.js';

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

/** A past day: all that a method is told in its morning, and what was then asked for. */
export interface PastDayToPlay {
  morning: Problem;
  real: RecordedDay;
}

/** Plans one past day by each method, and scores the plans on what was really asked for. */
export async function backtestDay(day: BacktestDay, isCancelled?: () => boolean): Promise<BacktestDayResult> {
  const { date, options } = day;
  const { arrivals = 'together', hedge } = options;
  const { morning, real } = pastDayOf(day);
  const { fleet } = morning;
  const demand = totalOf(real.requests);
  const outlook = outlookOf(morning);
  const knownDays = outlook?.used?.days ?? 0;
  const days = knownDays > 0 ? guideDaysOf(outlook!) : [];
  const own = senderOf(fleet, fleet.sending === 'look-ahead' ? lookAheadOver(morning, days) : undefined);
  const prospect = {
    fleet,
    arrivals,
    days,
    promised: promisedIn(morning),
    isTotalKnown: !options.withholdTotal,
  };
  const lends = fleet.depots.some(({ lendsTo = {} }) => unlessEmpty(lendsTo));

  const methods: Record<string, DayScore> = {};
  for (const method of options.methods) {
    const sender = method === 'fixed-share' ? plainly(own) : method === 'spreadsheet' ? senderOf(fleet) : own;
    const hedged = (method === 'history' || method === 'auto') && { hedge };
    const outcome = await (method === 'fixed-share' || method === 'spreadsheet'
      ? sheetSplit(method, morning, sender, arrivals)
      : finalSplit({ ...morning, method, ...hedged }, isCancelled));
    const opening = openingOf(fleet, sender, outcome);
    const { shortfall, unmet, loanCost, cost } = playRecorded(sender, opening, real, isCancelled);
    const likely =
      knownDays >= FEWEST_DAYS_FOR_LIKELY && likelyOf({ ...prospect, sender }, opening, isCancelled);
    methods[method] = {
      ...{ date, shortfall, demand, unmet },
      ...(lends && { loanCost }),
      ...(isPooled(morning) && { cost }),
      ...(likely && { likelyShortfall: likely.shortfall }),
    };
  }
  const { shortfall, unmet, cost } = hindsightOn(morning, real);
  return { date, methods, hindsight: { date, shortfall, demand, unmet, ...(isPooled(morning) && { cost }) } };
}

/** A method is told the days before this one, and perhaps its total and its bookings. */
export function pastDayOf({
  fleet,
  history,
  date,
  options,
}: Omit<BacktestDay, 'options'> & { options: Omit<BacktestRequest, 'methods'> }): PastDayToPlay {
  const recorded = history.find((other) => other.date === date);
  if (recorded === undefined) throw new Error(`No demand is recorded for ${date}.`);
  const {
    fleetSize,
    ranges,
    pinned,
    timeLimitSeconds,
    withholdTotal,
    arrivals = 'together',
    sending = fleet.sending,
  } = options;
  const others = historyWindow({ history, date });
  const booked = options.bookings && recorded.booked ? toVector(fleet.consumers, recorded.booked) : undefined;
  const real = recordedDayOf(fleet, booked ? callsOf(recorded) : recorded, { arrivals, booked, others });
  const morning = {
    ...{ fleet: { ...fleet, sending }, date, history: others, fleetSize, ranges, pinned, timeLimitSeconds },
    totalDemand: withholdTotal ? undefined : totalOf(real.requests),
    bookings: booked && toNonZeroFigures(fleet.consumers, booked),
  };
  return { morning, real };
}
