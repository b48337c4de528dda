import type { Day } from '#documents/day.js';
import { figureOf, type Figures } from '#documents/values.js';
import { calledAt } from '#rules/day/day.js';
import { minus } from '#rules/tolerances.js';

/**
 * What later plans learn from a day: what was first asked for on it, and how much of that was booked before it got
 * under way. A consumer that was in the plan and sent no request asked for 0.
 */
export function learnedFrom(day: Day): { demand: Figures; booked?: Figures } | undefined {
  const { plan, requests, bookings, bookedLate } = day;
  if (!plan || !requests || !hasOwnDemand(day, requests)) return undefined;
  const demand: Figures = {};
  for (const id of Object.keys(plan.direct)) demand[id] = 0;
  const ahead = Object.entries(bookings ?? {}).map(
    ([id, all]) => [id, minus(all, figureOf(bookedLate, id))] as const,
  );
  const booked = bookings && Object.fromEntries(ahead.filter(([, part]) => part > 0));
  return { demand: Object.assign(demand, firstAsked(requests, day)), booked };
}

/** Carried demand was learned on the day that it came from. */
export function firstAsked(totals: Figures, { carried }: Pick<Day, 'carried'>): Figures {
  if (!carried) return totals;
  return Object.fromEntries(
    Object.entries(totals).map(([id, total]) => [id, minus(total, figureOf(carried, id))]),
  );
}

/** A day on which nothing was entered says nothing, whatever was carried into it. */
function hasOwnDemand(day: Day, requests: Figures): boolean {
  const { status, statusBeforeClose = status, bookings, carriedFrom } = day;
  if (!carriedFrom || bookings || statusBeforeClose !== 'planned') return Object.keys(requests).length > 0;
  return Object.entries(requests).some(([id, total]) => calledAt(day, id, total) > 0);
}
