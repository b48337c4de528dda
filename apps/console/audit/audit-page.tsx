import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Event, FleetSummary } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { formatDate } from '../text/dates.js';
import { nameOf } from '../text/names.js';
import { DatePicker } from '../ui/date-picker.js';
import { PageHeader } from '../ui/page-header.js';
import { Views } from '../ui/views.js';
import { DayAsItWas } from './day-as-it-was.js';
import { EventSearch } from './event-search.js';
import { LogCheck } from './log-check.js';
import { Timeline } from './timeline.js';

interface Props {
  summary: FleetSummary;
  date: string;
}

export function AuditPage({ summary, date }: Props): ReactNode {
  const [, navigate] = useLocation();
  return (
    <>
      <PageHeader
        title={`Audit of ${nameOf(summary)}`}
        detail={`${formatDate(date)}. Times are in ${summary.timeZone}.`}
      >
        <DatePicker
          date={date}
          today={summary.today.date}
          onPick={(picked) => navigate(pathOf(summary.id, 'audit', { date: picked }))}
        />
      </PageHeader>
      <Views
        label="The audit"
        views={{
          day: ['The day', <DayAudit key={date} summary={summary} date={date} />],
          search: ['Search the log', <EventSearch summary={summary} />],
          verify: ['Verify and export', <LogCheck fleet={summary.id} />],
        }}
      />
    </>
  );
}

function DayAudit({ summary, date }: Props): ReactNode {
  const [moment, setMoment] = useState<Event>();
  return (
    <div className="halves">
      <Timeline
        title="Timeline"
        summary={summary}
        search={{ from: date, to: date }}
        chosen={moment}
        onChoose={setMoment}
      />
      <DayAsItWas summary={summary} date={date} moment={moment} onLatest={() => setMoment(undefined)} />
    </div>
  );
}
