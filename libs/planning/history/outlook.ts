import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';
import { plus } from '#rules/tolerances.js';
import { withUnknownsFilled } from '#solver/forecast/fill-unknowns.js';
import { forecast, type Forecast } from '#solver/forecast/forecast.js';
import { likelyTotalOf } from '#solver/forecast/likely-total.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import { profileOf, type Profile } from '#solver/forecast/profile.js';
import { totalOf } from '#solver/rounding.js';
import { promisedIn, promisedTotalIn, raisedToPromised } from '../bookings/promised.js';
import { stillToCome } from '../bookings/still-to-come.js';
import { openProblemOf, widening } from '../closed-days.js';
import { demandOf } from '../ranges/demand-of.js';
import { canForecast, recordsOf, type RecordedDay } from './records.js';

/** A weekday is idle once it has been recorded with no demand this many times in a row. */
const IDLE_WEEKS = 3;
const RECENT_DAYS = 56;

/** What a problem's history and its consumers' usual demand say is still to come, beyond its order book. */
export interface Outlook {
  /** The days with any demand, oldest first, with nothing unknown. If there are none, one usual day. */
  days: PastDay[];
  /** Undefined if there is no earlier demand. */
  used: Plan['history'];
  readonly scenarios: Forecast;
  /** The problem that it was made from, which has only calls. */
  calls: Problem;
}

/** An outlook for the open consumers alone, with what it was made from. */
export interface OpenOutlook extends Outlook {
  /** Days of no demand too. */
  records: RecordedDay[];
  profile: Profile;
  /** The chance of a day on which all is booked, and nobody calls. */
  quiet: number;
}

/** Over all the fleet's consumers. Those that are closed on the day ask for nothing. */
export function outlookOf(problem: Problem): Outlook | undefined {
  if (!canForecast(problem)) return undefined;
  const open = openProblemOf(problem);
  const outlook = openOutlookOf(open);
  const widen = widening(open, problem);
  let scenarios: Forecast | undefined;
  return {
    days: outlook.days.map((day) => ({ ...day, requests: widen(day.requests) })),
    used: outlook.used,
    calls: { ...outlook.calls, fleet: problem.fleet },
    get scenarios() {
      return (scenarios ??= { ...outlook.scenarios, requests: outlook.scenarios.requests.map(widen) });
    },
  };
}

export function openOutlookOf(open: Problem): OpenOutlook {
  const calls = stillToCome(open);
  const records = recordsOf(calls);
  // A day of no demand says nothing of how demand is split.
  const busy = records.filter(({ total }) => total > 0);
  const usual = new Float64Array(calls.fleet.consumers.map(({ usualDemand }) => usualDemand ?? NaN));
  const profile = profileOf(busy, usual);
  const days = withUnknownsFilled(busy, profile);
  const booked = new Set(
    open.bookings && open.history?.flatMap(({ date, requests }) => (hasAny(requests) ? date : [])),
  );
  const worked = records.filter(({ date, total }) => total > 0 || booked.has(date));
  const recent = worked.slice(-RECENT_DAYS);
  const hasCalls = !promisedIn(open) || canForecast(calls);
  const quiet = hasCalls ? recent.filter(({ total }) => total === 0).length / (recent.length || 1) : 1;
  let scenarios: Forecast | undefined;
  return {
    records,
    profile,
    calls,
    quiet,
    days: days.length > 0 ? days : [{ age: 1, requests: profile.mean, total: totalOf(profile.mean) }],
    used:
      worked.length > 0 ? { from: worked[0].date, to: worked.at(-1)!.date, days: worked.length } : undefined,
    // Worked out on first use, since a backtest of the other methods never asks.
    get scenarios() {
      const { totalDemand } = calls;
      return (scenarios ??= withQuietDay(
        forecast(days, profile, totalDemand),
        totalDemand === undefined ? quiet : 0,
      ));
    },
  };
}

function hasAny(requests: Figures): boolean {
  for (const id in requests) if (requests[id] > 0) return true;
  return false;
}

function withQuietDay(busy: Forecast, chance: number): Forecast {
  if (chance === 0) return busy;
  const kept = chance < 1 ? busy.ages.length : 0;
  return {
    ages: [...busy.ages.slice(0, kept), NaN],
    probability: Float64Array.of(
      ...busy.probability.slice(0, kept).map((odds) => odds * (1 - chance)),
      chance,
    ),
    requests: [...busy.requests.slice(0, kept), busy.requests[0].map(() => 0)],
  };
}

/** The total for which the guarantee is stated when none is given. It is one that stated ranges can add up to. */
export function estimatedTotalOf(open: Problem, outlook: OpenOutlook | undefined): number {
  const { fleet, ranges } = open;
  const mean = plus(promisedTotalIn(open), outlook ? likelyCallsOf(outlook) : 0);
  if (typeof ranges !== 'object') return mean;

  const { min, max } = demandOf(fleet, Infinity, raisedToPromised(open, ranges, ['min'])).ranges!;
  // The sum of a list that holds Infinity is NaN.
  return Math.max(totalOf(min), max.includes(Infinity) ? mean : Math.min(mean, totalOf(max)));
}

function likelyCallsOf({ days, profile, records, calls, quiet }: OpenOutlook): number {
  if (isIdleWeekday(records) || !canForecast(calls)) return 0;
  const total = (1 - quiet) * likelyTotalOf(records.some(({ total }) => total > 0) ? days : [], profile);
  return profile.areCounts ? Math.round(total) : total;
}

/**
 * An export has no row for a day of no orders, so among days that have demand a missing date counts as idle. Weeks in
 * which nothing at all was asked for are a pause, and say nothing of the weekday.
 */
function isIdleWeekday(records: RecordedDay[]): boolean {
  const byAge = new Map(records.map((record) => [record.age, record]));
  const busyAround = (age: number): number =>
    [-3, -2, -1, 0, 1, 2, 3].filter((step) => (byAge.get(age + step)?.total ?? 0) > 0).length;
  const [oldest, newest] = [records.at(0)?.age ?? 0, records.at(-1)?.age ?? 0];
  const latest: number[] = [];
  for (let age = 7; age <= oldest + 3 && latest.length < IDLE_WEEKS; age += 7) {
    const record = byAge.get(age);
    if (record ? !record.requests.every(Number.isNaN) && busyAround(age) > 0 : busyAround(age) > 1)
      latest.push(age);
  }
  // A date just outside the history is weak evidence, so only one may be.
  const outside = latest.filter((age) => age > oldest || age < newest).length;
  return latest.length === IDLE_WEEKS && outside <= 1 && latest.every((age) => !byAge.get(age)?.total);
}
