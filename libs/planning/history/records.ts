import type { Consumer } from '#documents/fleet.js';
import type { Problem } from '#documents/problem.js';
import { figureOf } from '#documents/values.js';
import { isClosedOn } from '#rules/calendar.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import { totalOf } from '#solver/rounding.js';
import { dayNumberOf, plannedDateOf } from '../dates.js';
import { historyWindow } from '../history-window.js';
import { toVector } from '../network-of.js';

/** The chance that a consumer joins the fleet on any one day. */
const CHANCE_OF_JOINING = 0.005;
/** In a history this short, a consumer that has not appeared is taken to be idle rather than new. */
const FIRST_DAYS = 14;

/** A recorded day. A request is NaN if the day says nothing of that consumer's demand. */
export interface RecordedDay extends PastDay {
  date: string;
}

/** Whether any earlier day shows demand from the fleet's present consumers. */
export function hasEarlierDemand(problem: Problem): boolean {
  const { consumers } = problem.fleet;
  return historyWindow(problem).some(({ date, requests }) =>
    consumers.some((consumer) => figureOf(requests, consumer.id) > 0 && !isClosedOn(consumer, date)),
  );
}

/** Whether there is anything to forecast from. */
export function canForecast(problem: Problem): boolean {
  return problem.fleet.consumers.some(({ usualDemand = 0 }) => usualDemand > 0) || hasEarlierDemand(problem);
}

/**
 * A consumer that is absent from a day asked for nothing, unless it was closed or had yet to join.
 * Ids that the fleet lacks are retired consumers.
 */
export function recordsOf(problem: Problem): RecordedDay[] {
  const { consumers } = problem.fleet;
  const today = dayNumberOf(plannedDateOf(problem) ?? '');
  const days = historyWindow(problem).map(({ date, requests }) => ({
    date,
    age: today - dayNumberOf(date),
    requests: toVector(consumers, requests, NaN),
  }));
  consumers.forEach((consumer, at) => {
    const openDays = consumer.closed ? days.filter(({ date }) => !isClosedOn(consumer, date)) : days;
    const hasBeenSeen = days.length > 0 && !Number.isNaN(days[0].requests[at]);
    const joined = hasBeenSeen ? 0 : firstDayOf(consumer, at, openDays);
    for (let day = joined; day < openDays.length; day++) openDays[day].requests[at] ||= 0;
    if (consumer.closed) for (const day of days) if (isClosedOn(consumer, day.date)) day.requests[at] = NaN;
  });
  return days.map((day) => ({ ...day, total: totalOf(day.requests.map((request) => request || 0)) }));
}

/** Its first appearance, unless it appears so seldom that the days before are likelier to be idle ones. */
function firstDayOf({ usualDemand }: Consumer, at: number, days: { requests: Float64Array }[]): number {
  const appears = ({ requests }: (typeof days)[number]): boolean => !Number.isNaN(requests[at]);
  const first = days.findIndex(appears);
  if (first < 0) return usualDemand === undefined && days.length < FIRST_DAYS ? 0 : days.length;
  if (first === 0 || usualDemand !== undefined) return first;

  // By Laplace's rule of succession: the chance of missing `first` days in a row, and then appearing.
  const [since, appearances] = [days.length - first, days.filter(appears).length];
  let chanceIfIdle = appearances / (since + 1);
  for (let missed = 1; missed <= first; missed++)
    chanceIfIdle *= (since - appearances + missed) / (since + 1 + missed);
  return chanceIfIdle > CHANCE_OF_JOINING ? 0 : first;
}
