import type { ReactNode } from 'react';
import { useApi } from '../api/queries.js';
import type { FleetSummary } from '../api/schema.js';
import { useSession } from '../shell/session.js';
import { nameOf } from '../text/names.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Views } from '../ui/views.js';
import { Backtests } from './backtests.js';
import { FleetSize } from './fleet-size.js';

export function InsightPage({ summary }: { summary: FleetSummary }): ReactNode {
  const { mayDispatch } = useSession();
  const span = useApi('GET /v1/fleets/{fleet}/history/span', { fleet: summary.id });
  return (
    <>
      <PageHeader
        title={`Insight into ${nameOf(summary)}`}
        detail="How plans would have done on past days, and how many vehicles it takes."
      />
      <Loaded query={span}>
        {(history) => (
          <Views
            label="Insight"
            views={{
              replay: ['Backtest', <Backtests fleet={summary.id} history={history} />],
              size: mayDispatch && ['Fleet size', <FleetSize summary={summary} history={history} />],
            }}
          />
        )}
      </Loaded>
    </>
  );
}
