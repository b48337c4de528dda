import type { ReactNode } from 'react';
import type { FleetSummary } from '#client/schema.js';
import { useFleet } from '../api/queries.js';
import { navigate } from '../shell/hash-location.js';
import { usePlace } from '../shell/paths.js';
import { addDays, formatDates } from '../text/dates.js';
import { DatePicker } from '../ui/date-picker.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { Absences } from './absences.js';
import { OrderBookView } from './order-book-view.js';

const DAYS_SHOWN = 14;

/** The coming two weeks: what is booked, and who is away. */
export function AheadPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const { pathWith } = usePlace();
  const today = summary.today.date;
  const period = { from: date, to: addDays(date, DAYS_SHOWN - 1) };
  return (
    <>
      <PageHeader title={formatDates(period.from, period.to)}>
        <DatePicker
          date={date}
          today={today}
          step={7}
          onPick={(picked) => navigate(pathWith({ date: picked === today ? undefined : picked }))}
        />
      </PageHeader>
      <Loaded query={useFleet(summary.id)}>
        {(fleet) => (
          <Views
            label="The days ahead"
            views={{
              bookings: ['Bookings', <OrderBookView fleet={fleet} period={period} today={today} />],
              away: ['Away', <Absences fleet={fleet} period={period} />],
            }}
          />
        )}
      </Loaded>
    </>
  );
}
