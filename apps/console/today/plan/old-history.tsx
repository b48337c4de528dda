import type { ReactNode } from 'react';
import { daysBetween, formatDate } from '../../text/dates.js';
import { count } from '../../text/figures.js';

const FRESH_DAYS = 30;

/** Warns if the history ends long before the date that is planned. */
export function OldHistory({ last, date }: { last: string | null; date: string }): ReactNode {
  const age = last === null ? 0 : daysBetween(last, date);
  if (last === null || age <= FRESH_DAYS) return null;
  return (
    <p className="note warn">
      <strong>This history is old.</strong> It ends on {formatDate(last)}, {count(age, 'day')} before this
      day, and demand may have changed since. Import newer orders if you have them.
    </p>
  );
}
