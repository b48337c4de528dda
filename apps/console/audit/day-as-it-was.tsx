import type { ReactNode } from 'react';
import { useDay, type DayInFleet } from '../api/queries.js';
import type { Event, FleetSummary } from '../api/schema.js';
import { formatTime } from '../text/dates.js';
import { DaySummary } from '../today/day-summary.js';
import { RequestGrid } from '../today/requests/request-grid.js';
import { StatusBadge } from '../today/status-badge.js';
import { Card } from '../ui/card.js';
import { Loaded } from '../ui/states.js';
import { useSearch } from '../ui/use-search.js';

interface Props {
  summary: FleetSummary;
  date: string;
  /** Absent for the day as it stands. */
  moment?: Event;
  onLatest: () => void;
}

export function DayAsItWas({ summary, date, moment, onLatest }: Props): ReactNode {
  const query = useDay(summary.id, date, moment?.occurredAt);
  return (
    <div className="stack">
      <div className={moment ? 'note warn row' : 'note row'}>
        <p role="status">
          <strong>
            {moment
              ? `The day as it was at ${formatTime(moment.occurredAt, summary.timeZone)}`
              : 'The day as it stands'}
          </strong>{' '}
          {query.data && <StatusBadge day={query.data.day} />}
        </p>
        {moment && (
          <button className="quiet" onClick={onLatest}>
            Back to the latest
          </button>
        )}
      </div>
      <Loaded query={query}>
        {(loaded) => (
          <>
            <DaySummary {...loaded} />
            {loaded.day.plan && <Consumers {...loaded} />}
          </>
        )}
      </Loaded>
    </div>
  );
}

function Consumers({ day, fleet }: DayInFleet): ReactNode {
  const [consumers, searchBox] = useSearch(fleet.consumers);
  return (
    <Card title="Consumers" actions={searchBox}>
      <RequestGrid day={day} consumers={consumers} />
    </Card>
  );
}
