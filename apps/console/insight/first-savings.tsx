import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { call } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { OldHistory } from '../today/plan/old-history.js';
import { isUnderWay } from '../today/plan/use-runs.js';
import { Card } from '../ui/card.js';
import { ProblemNote } from '../ui/problem-note.js';
import { PROGRESS_MS, ReplayProgress } from './backtest-report.js';
import { Savings } from './savings.js';

/** Greets a fleet that was just made from a file. `backtest` is `none` if the file was too short for one. */
export function FirstSavings({
  summary,
  backtest: id,
}: {
  summary: FleetSummary;
  backtest: string;
}): ReactNode {
  const { pathWith } = usePlace();
  const span = useApi('GET /v1/fleets/{fleet}/history/span', { fleet: summary.id }).data;
  const { data: backtest, error } = useQuery({
    queryKey: ['backtest', id],
    queryFn: id === 'none' ? skipToken : () => call('GET /v1/backtests/{id}', { id }),
    refetchInterval: ({ state }) => (state.data && isUnderWay(state.data) ? PROGRESS_MS : false),
  });
  const actions = (
    <>
      {backtest?.result && (
        <Link className="button" href={pathOf(summary.id, 'insight', { view: 'replay', query: { id } })}>
          See each day
        </Link>
      )}
      <Link className="button" href={pathWith({ query: {} })}>
        Hide
      </Link>
    </>
  );
  return (
    <Card title="What Holdback would have saved" actions={actions}>
      {id === 'none' && (
        <p>It takes more than a week of orders to tell. Look under Results once there are more.</p>
      )}
      <ProblemNote error={error} />
      {backtest && <ReplayProgress backtest={backtest} />}
      {backtest?.result && (
        <Savings request={backtest.request} result={backtest.result} unit={summary.demandUnit} />
      )}
      {span && <OldHistory last={span.to} date={summary.today.date} />}
    </Card>
  );
}
