import { Temporal } from 'temporal-polyfill';
import { WEEKDAYS, type Fleet, type Morning } from '#documents/fleet.js';
import { calendarDate, fleetDate } from '../fleets/fleet-clock.js';

type Scheduled = Pick<Fleet, 'timeZone' | 'dayStartsAt' | 'morning'> & { archived?: boolean };

/**
 * The latest date to plan whose time has passed, unless it is over. A date is planned at its `at` by the calendar,
 * so 05:30 plans the day that starts at 06:00, and not the one that is about to end.
 */
export function dueDate(fleet: Scheduled, now: Date): string | undefined {
  const { timeZone, morning, archived } = fleet;
  if (!morning || archived) return undefined;
  const skipped = new Set(morning.skipDates);
  return [calendarDate(fleet, now), fleetDate(fleet, now)].find((date) => {
    const day = Temporal.PlainDate.from(date);
    return isPlanned(day, morning, skipped) && startOn(day, morning, timeZone) <= now;
  });
}

/** The first instant after `now` at which a morning falls due. */
export function nextMorning(fleet: Scheduled, now: Date): string | null {
  const { timeZone, morning, archived } = fleet;
  if (!morning || archived) return null;
  const skipped = new Set(morning.skipDates);
  // This ends, since there is at least one weekday and only so many dates are skipped.
  for (let day = Temporal.PlainDate.from(calendarDate(fleet, now)); ; day = day.add({ days: 1 })) {
    if (!isPlanned(day, morning, skipped)) continue;
    const start = startOn(day, morning, timeZone);
    if (start > now) return start.toISOString();
  }
}

function isPlanned(day: Temporal.PlainDate, { weekdays }: Morning, skipped: Set<string>): boolean {
  return (weekdays?.includes(WEEKDAYS[day.dayOfWeek - 1]) ?? true) && !skipped.has(day.toString());
}

/** If the clocks go back and show the time twice, the first counts. If they jump past it, 02:30 becomes 03:30. */
function startOn(day: Temporal.PlainDate, { at }: Morning, timeZone: string): Date {
  const start = day.toZonedDateTime({ timeZone, plainTime: at });
  // Where the last hour of the day is skipped, later would be tomorrow, and today would go unplanned.
  const sameDay = start.toPlainDate().equals(day)
    ? start
    : day.toPlainDateTime(at).toZonedDateTime(timeZone, { disambiguation: 'earlier' });
  return new Date(sameDay.epochMilliseconds);
}
