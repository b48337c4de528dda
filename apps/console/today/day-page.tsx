import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { FirstSavings } from '../insight/first-savings.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { formatDate } from '../text/dates.js';
import { count } from '../text/figures.js';
import { hasRealVehicles } from '../text/vehicles.js';
import { DatePicker } from '../ui/date-picker.js';
import { PageHeader } from '../ui/page-header.js';
import { Empty, Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { DetailsView } from './details/details-view.js';
import { IncidentDialog } from './incidents/incident-dialog.js';
import { DayMenu } from './incidents/menus.js';
import { NowView } from './now/now-view.js';
import { FirstPlan, PlanView } from './plan/plan-view.js';
import { RequestsView } from './requests/requests-view.js';
import { StatusBadge } from './status-badge.js';
import { TimelineView } from './timeline/timeline-view.js';
import { UnsentBar } from './unsent/unsent-bar.js';
import { usePreview } from './unsent/use-preview.js';
import { useUnsent } from './unsent/use-unsent.js';
import { useDay, type DayInFleet } from './use-day.js';
import { VehiclesView } from './vehicles/vehicles-view.js';

export function DayPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const { pathWith, query } = usePlace();
  const read = useDay(summary, date);
  const today = summary.today.date;
  return (
    <>
      <PageHeader title={formatDate(date, 'full')} badge={read.data && <StatusBadge day={read.data.day} />}>
        <DatePicker
          date={date}
          today={today}
          onPick={(picked) => navigate(pathWith({ date: picked === today ? undefined : picked, query: {} }))}
        />
        {read.data?.day.plan && (
          <Link className="button" href={pathOf(summary.id, 'sheets', { date })}>
            Sheets
          </Link>
        )}
        {read.data && <DayMenu {...read.data} />}
      </PageHeader>
      {query.savings && <FirstSavings summary={summary} backtest={query.savings} />}
      <Loaded query={read}>{(loaded) => <DayBody key={date} {...loaded} summary={summary} />}</Loaded>
    </>
  );
}

function DayBody({ summary, ...props }: DayInFleet & { summary: FleetSummary }): ReactNode {
  const { day, fleet } = props;
  const { mayDispatch } = useSession();
  const { view } = usePlace();
  const unsent = useUnsent(day);
  const [caller, setCaller] = useState<string>();
  // The call that is being taken shows its own figure.
  const isOnTheLine = (id: string): boolean => id === caller && view === undefined && day.status !== 'closed';
  const typed = unsent.all.filter(({ consumer, sending }) => !sending && !isOnTheLine(consumer));
  const preview = usePreview(day, mayDispatch ? typed : []);

  if (fleet.consumers.length === 0) {
    return (
      <Empty title="This fleet has no consumers yet">
        <Link href={pathOf(fleet.id, 'setup')}>Go to its consumers</Link>
      </Empty>
    );
  }
  return (
    <>
      {day.morningFailure && (
        <p className="note bad" role="alert">
          <strong>The morning job gave up after {count(day.morningFailure.attempts, 'attempt')}.</strong>{' '}
          {day.morningFailure.reason}
        </p>
      )}
      <Views
        label="The day"
        views={{
          now: [
            'Now',
            day.plan ? (
              <NowView {...props} unsent={unsent} caller={caller} onCaller={setCaller} />
            ) : (
              <FirstPlan {...props} />
            ),
          ],
          requests: ['Requests', <RequestsView {...props} unsent={unsent} preview={preview} />],
          vehicles: hasRealVehicles(fleet) && ['Vehicles', <VehiclesView {...props} />],
          timeline: ['Timeline', <TimelineView {...props} summary={summary} />],
          plan: ['Plan', <PlanView {...props} />],
          details: ['Details', <DetailsView {...props} />],
        }}
      />
      {mayDispatch && <UnsentBar {...props} unsent={unsent} typed={typed} preview={preview} />}
      {mayDispatch && (
        <IncidentDialog
          {...props}
          today={summary.today.date}
          unsentCount={unsent.all.length}
          onNewConsumer={setCaller}
        />
      )}
    </>
  );
}
