import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { withUnknownsFilled } from '#solver/forecast/fill-unknowns.js';
import { forecast, type Forecast } from '#solver/forecast/forecast.js';
import { likelyTotalOf } from '#solver/forecast/likely-total.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import { profileOf, type Profile } from '#solver/forecast/profile.js';
import { totalOf } from '#solver/rounding.js';
import { openProblemOf, widening } from '../closed-days.js';
import { demandOf } from '../ranges/demand-of.js';
import { canForecast, recordsOf, type RecordedDay } from './records.js';

/** A weekday is idle once it has been recorded with no demand this many times in a row. */
const IDLE_WEEKS = 3;

/** What a problem's history and its consumers' usual demand say of the day being planned. */
export interface Outlook {
  /** The days with any demand, oldest first, with nothing unknown. If there are none, one usual day. */
  days: PastDay[];
  /** Undefined if there is no earlier demand. */
  used: Plan['history'];
  readonly scenarios: Forecast;
}

/** An outlook for the open consumers alone, with what it was made from. */
export interface OpenOutlook extends Outlook {
  /** Days of no demand too. */
  records: RecordedDay[];
  profile: Profile;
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
    get scenarios() {
      return (scenarios ??= { ...outlook.scenarios, requests: outlook.scenarios.requests.map(widen) });
    },
  };
}

export function openOutlookOf(open: Problem): OpenOutlook {
  const records = recordsOf(open);
  // A day of no demand says nothing of how demand is split.
  const busy = records.filter(({ total }) => total > 0);
  const usual = new Float64Array(open.fleet.consumers.map(({ usualDemand }) => usualDemand ?? NaN));
  const profile = profileOf(busy, usual);
  const days = withUnknownsFilled(busy, profile);
  let scenarios: Forecast | undefined;
  return {
    records,
    profile,
    days: days.length > 0 ? days : [{ age: 1, requests: profile.mean, total: totalOf(profile.mean) }],
    used: busy.length > 0 ? { from: busy[0].date, to: busy.at(-1)!.date, days: busy.length } : undefined,
    // Worked out on first use, since a backtest of the other methods never asks.
    get scenarios() {
      return (scenarios ??= forecast(days, profile, open.totalDemand));
    },
  };
}

/** The total for which the guarantee is stated when none is given. It is one that stated ranges can add up to. */
export function estimatedTotalOf(open: Problem, { days, used, profile, records }: OpenOutlook): number {
  const { fleet, ranges } = open;
  const expectsNothing = isIdleWeekday(records) || !canForecast(open);
  const mean = expectsNothing ? 0 : likelyTotalOf(used ? days : [], profile);
  if (typeof ranges !== 'object') return mean;
  const { min, max } = demandOf(fleet, Infinity, ranges).ranges!;
  // The sum of a list that holds Infinity is NaN.
  return Math.max(totalOf(min), max.includes(Infinity) ? mean : Math.min(mean, totalOf(max)));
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
