import type { ReactNode } from 'react';
import type { FleetSummary } from '#client/schema.js';
import { useApi } from '../api/queries.js';
import { useSession } from '../shell/session.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { Backtests } from './backtests.js';
import { FleetSize } from './fleet-size.js';
import { ReportView } from './report-view.js';

export function InsightPage({ summary }: { summary: FleetSummary }): ReactNode {
  const { mayDispatch } = useSession();
  const span = useApi('GET /v1/fleets/{fleet}/history/span', { fleet: summary.id });
  return (
    <>
      <PageHeader title="Results" />
      <Loaded query={span}>
        {(history) => (
          <Views
            label="Results"
            views={{
              report: ['How it went', <ReportView summary={summary} />],
              replay: ['Replay', <Backtests summary={summary} history={history} />],
              size: mayDispatch && ['Fleet size', <FleetSize summary={summary} history={history} />],
            }}
          />
        )}
      </Loaded>
    </>
  );
}
