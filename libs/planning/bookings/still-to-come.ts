import type { HistoryDay, Problem } from '#documents/problem.js';
import { figureOf, type Figures } from '#documents/values.js';
import { minus } from '#rules/tolerances.js';
import { plannedDateOf } from '../dates.js';
import { historyWindow } from '../history-window.js';
import { canForecast } from '../history/records.js';
import { promisedTotalIn } from './promised.js';

/** With so many days that say what was booked, those that do not are left out. */
const ENOUGH_SPLIT_DAYS = 14;

/**
 * The problem of the calls alone, to which the order book is then added: "additive pickup". A past day that does not
 * say what was booked counts for what it had beyond today's bookings.
 */
export function stillToCome(problem: Problem): Problem {
  const { fleet, bookings, carried, totalDemand } = problem;
  if (!bookings && !carried) return problem;
  const rest = { ...problem, totalDemand: totalDemand && minus(totalDemand, promisedTotalIn(problem)) };
  if (!bookings) return rest;

  const days = historyWindow(problem);
  const split = days.filter(({ booked }) => booked);
  const consumers = fleet.consumers.map((one) =>
    one.usualDemand ? { ...one, usualDemand: minus(one.usualDemand, figureOf(bookings, one.id)) } : one,
  );
  const calls: Problem = {
    ...rest,
    fleet: { ...fleet, consumers },
    date: plannedDateOf(problem),
    history: (split.length >= ENOUGH_SPLIT_DAYS ? split : days).map((day) => callsOf(day, bookings)),
  };
  // A total beyond the bookings must fall on someone, even if nobody has ever called.
  return rest.totalDemand && !canForecast(calls) ? rest : calls;
}

/** A past day without its bookings, or without `otherwise` if it does not say which those were. */
export function callsOf({ date, requests, booked, calls }: HistoryDay, otherwise: Figures = {}): HistoryDay {
  const called = { ...requests };
  for (const [id, part] of Object.entries(booked ?? otherwise))
    if (Object.hasOwn(called, id)) called[id] = minus(called[id], part);
  return { date, requests: called, calls: calls?.filter((call) => !call.booked) };
}
