import { Temporal } from 'temporal-polyfill';
import { WEEKDAYS, type Fleet, type Morning } from '#documents/fleet.js';

type Scheduled = Pick<Fleet, 'timeZone' | 'morning'>;

export function localDate(timeZone: string, now: Date): string {
  return todayIn(timeZone, now).toString();
}

/** Today's date, once its time has passed, if it is a day to plan. */
export function dueDate({ timeZone, morning }: Scheduled, now: Date): string | undefined {
  if (!morning) return undefined;
  const today = todayIn(timeZone, now);
  const due =
    isPlanned(today, morning, new Set(morning.skipDates)) && startOn(today, morning, timeZone) <= now;
  return due ? today.toString() : undefined;
}

/** The first instant after `now` at which a morning falls due. */
export function nextMorning({ timeZone, morning }: Scheduled, now: Date): string | null {
  if (!morning) return null;
  const skipped = new Set(morning.skipDates);
  // This ends, since there is at least one weekday and only so many dates are skipped.
  for (let day = todayIn(timeZone, now); ; day = day.add({ days: 1 })) {
    if (!isPlanned(day, morning, skipped)) continue;
    const start = startOn(day, morning, timeZone);
    if (start > now) return start.toISOString();
  }
}

function todayIn(timeZone: string, now: Date): Temporal.PlainDate {
  return Temporal.Instant.fromEpochMilliseconds(now.getTime()).toZonedDateTimeISO(timeZone).toPlainDate();
}

function isPlanned(day: Temporal.PlainDate, { weekdays }: Morning, skipped: Set<string>): boolean {
  return (weekdays?.includes(WEEKDAYS[day.dayOfWeek - 1]) ?? true) && !skipped.has(day.toString());
}

/** When the clocks repeat the time, its first coming counts. When they skip it, it comes as much later. */
function startOn(day: Temporal.PlainDate, { at }: Morning, timeZone: string): Date {
  const start = day.toZonedDateTime({ timeZone, plainTime: at });
  // Where the last hour of the day is skipped, later would be tomorrow, and today would go unplanned.
  const sameDay = start.toPlainDate().equals(day)
    ? start
    : day.toPlainDateTime(at).toZonedDateTime(timeZone, { disambiguation: 'earlier' });
  return new Date(sameDay.epochMilliseconds);
}
