import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import { Refusal } from '#documents/refusal.js';
import type { DayFact, PlanRecord } from '../log/events.js';
import { requireReplannable } from './day-guards.js';

/**
 * `startPosition` is the end of the log when work on the plan began. A dispatcher who picks a plan may replace
 * a newer one; a run that merely finished late may not.
 */
export function decidePlan(
  record: PlanRecord,
  { startPosition, picked }: { startPosition: number; picked: boolean },
  day: Day,
): DayFact[] {
  requireReplannable(day);
  if (day.breakdowns.some(({ position }) => position > startPosition)) {
    throw new Refusal('conflict', 'A vehicle broke down after this plan was begun.', 'Plan the day again.');
  }
  if (!picked && day.planOrigin && day.planOrigin.position > startPosition) {
    const remedy = "To replace it with this one, post the id of the run to the day's /plan.";
    throw new Refusal('conflict', 'Another plan was fixed after this run began.', remedy);
  }
  return [{ type: 'PlanFixed', date: day.date, data: record }];
}

/** Fills in what `given` leaves open: first from the day's forecast, then from `standing` options. */
export function optionsForDay(
  given: PlanningOptions,
  day: Day,
  fleet: Fleet,
  standing: PlanningOptions = {},
): PlanningOptions {
  const options = { ...standing, ...day.forecast, ...given };
  if (given.fleetSize !== undefined || day.breakdowns.length === 0) return options;
  const lost = day.breakdowns.reduce((sum, { vehicles }) => sum + vehicles, 0);
  return { ...options, fleetSize: Math.max(0, (options.fleetSize ?? fleet.size) - lost) };
}
