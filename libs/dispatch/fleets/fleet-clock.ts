import { Temporal } from 'temporal-polyfill';
import type { Fleet } from '#documents/fleet.js';
import { daysAfter } from '#rules/calendar.js';

type Timed = Pick<Fleet, 'timeZone' | 'dayStartsAt'>;

const MINUTES_A_DAY = 1_440;

/** The date that an instant belongs to. Before `dayStartsAt`, that is the calendar's day before. */
export function fleetDate(fleet: Timed, instant: Date): string {
  const local = localTime(fleet, instant);
  const isEarly = local.toPlainTime().toString() < (fleet.dayStartsAt ?? '');
  return (isEarly ? local.toPlainDate().subtract({ days: 1 }) : local.toPlainDate()).toString();
}

export function calendarDate(fleet: Timed, instant: Date): string {
  return localTime(fleet, instant).toPlainDate().toString();
}

/** What the fleet's clocks show, as HH:MM. */
export function fleetTime(fleet: Timed, instant: Date): string {
  return localTime(fleet, instant).toPlainTime().toString().slice(0, 5);
}

/** When the clocks show `time` within the fleet's `date`. Before `dayStartsAt`, that is on the calendar's next day. */
export function instantOn({ timeZone, dayStartsAt = '' }: Timed, date: string, time: string): Date {
  const day = Temporal.PlainDate.from(date).add({ days: time < dayStartsAt ? 1 : 0 });
  return new Date(day.toZonedDateTime({ timeZone, plainTime: time }).epochMilliseconds);
}

/** When a date has passed. */
export function endOf(fleet: Timed, date: string): Date {
  return instantOn(fleet, daysAfter(date, 1), fleet.dayStartsAt ?? '00:00');
}

export function minutesIntoDay({ dayStartsAt = '00:00' }: Pick<Fleet, 'dayStartsAt'>, time: string): number {
  const minutesOf = (text: string): number => 60 * Number(text.slice(0, 2)) + Number(text.slice(3));
  return (minutesOf(time) - minutesOf(dayStartsAt) + MINUTES_A_DAY) % MINUTES_A_DAY;
}

function localTime({ timeZone }: Timed, instant: Date): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
}
