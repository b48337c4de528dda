import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { call, open } from '../api/client.js';
import { addressOf, useDay, type DayInFleet } from '../api/queries.js';
import type { Day, FleetSummary } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { formatDate } from '../text/dates.js';
import { count } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { DatePicker } from '../ui/date-picker.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { Field } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { PageHeader } from '../ui/page-header.js';
import { Empty, Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { DaySummary } from './day-summary.js';
import { OutcomePanel } from './outcome/outcome-panel.js';
import { PlanPanel } from './plan/plan-panel.js';
import { RequestsPanel } from './requests/requests-panel.js';
import { StatusBadge } from './status-badge.js';

export function DayPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const [, navigate] = useLocation();
  const query = useDay(summary.id, date);
  const day = query.data?.day;
  return (
    <>
      <PageHeader
        title={nameOf(summary)}
        detail={
          <>
            {formatDate(date)} {day && <StatusBadge day={day} />}
          </>
        }
      >
        {day?.plan && <DayActions day={day} />}
        <DatePicker
          date={date}
          today={summary.today.date}
          onPick={(picked) => navigate(pathOf(summary.id, 'day', { date: picked }))}
        />
      </PageHeader>
      <Loaded query={query}>{(loaded) => <DayBody key={date} {...loaded} />}</Loaded>
    </>
  );
}

function DayBody({ day, fleet }: DayInFleet): ReactNode {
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
      <div className="split">
        <DaySummary day={day} fleet={fleet} />
        <div className="stack">
          <Views
            label="The day"
            views={{
              requests: ['Requests', <RequestsPanel day={day} fleet={fleet} />],
              plan: ['Plan', <PlanPanel day={day} fleet={fleet} />],
              short: ['Who is short', <OutcomePanel day={day} fleet={fleet} />],
            }}
          />
        </div>
      </div>
    </>
  );
}

function DayActions({ day }: { day: Day }): ReactNode {
  const { mayDispatch } = useSession();
  const address = addressOf(day);
  return (
    <>
      <Link className="button" href={pathOf(day.fleet, 'sheets', { date: day.date })}>
        Dispatch sheets
      </Link>
      <Downloads
        what="the dispatch sheet"
        open={(format) => open('GET /v1/fleets/{fleet}/days/{date}/sheet', { ...address, query: { format } })}
      />
      {mayDispatch && day.status !== 'closed' && (
        <DialogButton label="Close the day">
          {(close) => (
            <Form
              submit="Close it for good"
              danger
              action={(values) =>
                call('POST /v1/fleets/{fleet}/days/{date}/close', {
                  ...address,
                  body: { reason: values.text('reason') },
                  ifMatch: day.version,
                }).then(close)
              }
            >
              <p>
                A closed day is final.{' '}
                {day.status === 'requested' && 'The requests that are waiting will go unserved.'}
              </p>
              <Field name="reason" label="Note (optional)" />
            </Form>
          )}
        </DialogButton>
      )}
    </>
  );
}
