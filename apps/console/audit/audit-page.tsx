import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { useFleet } from '../api/queries.js';
import { pathOf } from '../shell/paths.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { EventSearch } from './event-search.js';
import { LogCheck } from './log-check.js';

export function AuditPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const fleet = useFleet(summary.id);
  return (
    <>
      <PageHeader
        title="Audit"
        detail={`Everything that was done, by whom and why. Times are in ${summary.timeZone}.`}
      >
        <Link className="button" href={pathOf(summary.id, 'day', { date, view: 'timeline' })}>
          Follow a day
        </Link>
      </PageHeader>
      <Views
        label="The audit"
        views={{
          search: [
            'Search the log',
            <Loaded query={fleet}>{(loaded) => <EventSearch fleet={loaded} />}</Loaded>,
          ],
          verify: ['Verify and export', <LogCheck fleet={summary.id} />],
        }}
      />
    </>
  );
}
