import { Temporal } from 'temporal-polyfill';
import type { KnownFleet } from '../known-fleet.js';
import { DAY_SECONDS, dateOfDays, daysOf } from './calendar.js';
import { splitTime, type WrittenTime } from './time-text.js';

/** A date of the fleet's, with a time by its clock where one is known. */
export interface Moment {
  date: string;
  /** Seconds since midnight. */
  clock?: number;
  /** Sorts the moments of one date. */
  order?: number;
}

/** Places written times on a fleet's dates. */
export class FleetClock {
  readonly timeZone: string;
  private readonly dayStart: number;
  private readonly offsets: Map<number, number> = new Map();
  private readonly dates: Map<number, string | undefined> = new Map();

  constructor({ timeZone = 'UTC', dayStartsAt = '00:00' }: KnownFleet) {
    this.timeZone = timeZone;
    this.dayStart = splitTime(dayStartsAt).time?.seconds ?? 0;
  }

  /** A time with no zone is by the fleet's clock already. Undefined outside the years that a date may have. */
  place(written: string, { seconds, offset }: WrittenTime, hasDayStart: boolean = true): Moment | undefined {
    const instant = daysOf(written) * DAY_SECONDS + seconds - (offset ?? 0);
    const local = offset === undefined ? instant : instant + this.offsetAt(instant);
    const days = Math.floor((local - (hasDayStart ? this.dayStart : 0)) / DAY_SECONDS);
    if (!this.dates.has(days)) this.dates.set(days, dateOfDays(days));
    const date = this.dates.get(days);
    const clock = local - Math.floor(local / DAY_SECONDS) * DAY_SECONDS;
    return date === undefined ? undefined : { date, clock, order: local };
  }

  startOf(date: string): Moment {
    return { date, clock: this.dayStart, order: daysOf(date) * DAY_SECONDS + this.dayStart };
  }

  /** Asking the zone is slow, so it is asked once a day, and each quarter of an hour when the clocks change. */
  private offsetAt(instant: number): number {
    const midnight = Math.floor(instant / DAY_SECONDS) * DAY_SECONDS;
    const offset = this.ask(midnight);
    return offset === this.ask(midnight + DAY_SECONDS) ? offset : this.ask(Math.floor(instant / 900) * 900);
  }

  private ask(instant: number): number {
    let offset = this.offsets.get(instant);
    if (offset === undefined) {
      const zoned = Temporal.Instant.fromEpochMilliseconds(1000 * instant).toZonedDateTimeISO(this.timeZone);
      this.offsets.set(instant, (offset = zoned.offsetNanoseconds / 1e9));
    }
    return offset;
  }
}
