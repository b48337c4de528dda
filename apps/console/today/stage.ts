import type { Day } from '#client/schema.js';
import type { ConsumerOutcome } from './use-day.js';

/** From the first call or return on, a plan can no longer be replaced. Bookings alone leave it open. */
export function isUnderWayOrOver({ status, returns, overrides }: Day): boolean {
  return !['unplanned', 'planned'].includes(status) || returns !== undefined || overrides !== undefined;
}

/** The part of what a consumer lacks that a vehicle may still serve. */
export function waitingOf({ unmet, waiting = unmet }: ConsumerOutcome): number {
  return waiting;
}
