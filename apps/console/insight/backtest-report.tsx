import type { ReactNode } from 'react';
import { call, open } from '../api/client.js';
import type { Backtest, BacktestResult } from '../api/schema.js';
import { useSession } from '../shell/session.js';
import { formatShortDate } from '../text/dates.js';
import { formatFigure, formatShare } from '../text/figures.js';
import { METHOD_NAMES } from '../text/names.js';
import { isUnderWay } from '../today/plan/use-runs.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Downloads } from '../ui/downloads.js';
import { LineChart } from '../ui/line-chart.js';
import { WorkBadge } from '../ui/work-badge.js';

type Score = BacktestResult['hindsight'] & { id: string; name: string };

export function BacktestReport({ backtest, picker }: { backtest: Backtest; picker: ReactNode }): ReactNode {
  const { mayDispatch } = useSession();
  const { id, status, request, result, error, days, daysDone } = backtest;
  const actions = (
    <>
      <WorkBadge status={status} />
      {picker}
      {result && (
        <Downloads
          what="the backtest"
          open={(format) => open('GET /v1/backtests/{id}/sheet', { id, query: { format } })}
        />
      )}
      {mayDispatch && isUnderWay(backtest) && (
        <ActionButton action={() => call('POST /v1/backtests/{id}/cancel', { id })}>Cancel</ActionButton>
      )}
    </>
  );
  return (
    <Card
      title={`${request.from} to ${request.to}${request.withholdTotal ? ', totals withheld' : ''}`}
      actions={actions}
    >
      {error && (
        <p className="note bad" role="alert">
          {error}
        </p>
      )}
      {isUnderWay(backtest) && (
        <label className="field">
          <span>
            {daysDone} of {days} days
          </span>
          <progress value={daysDone} max={days} />
        </label>
      )}
      {result && <Scores result={result} />}
    </Card>
  );
}

function Scores({ result: { methods, hindsight } }: { result: BacktestResult }): ReactNode {
  const planned: Score[] = Object.entries(methods)
    .map(([id, score]) => ({ id, name: METHOD_NAMES[id as keyof typeof METHOD_NAMES], ...score }))
    .sort((a, b) => a.name.localeCompare(b.name));
  const scores = [...planned, { id: 'hindsight', name: 'Hindsight', ...hindsight }];
  return (
    <>
      <Comparison scores={planned} />
      <LineChart<{ date: string; index: number }>
        label="Weighted shortfall"
        height={300}
        points={hindsight.days.map(({ date }, index) => ({ date, index }))}
        x={({ date }) => formatShortDate(date)}
        xName="Day"
        series={scores.map(({ id, name, days }) => ({
          name,
          y: ({ index }) => days[index].shortfall,
          dashed: id === 'hindsight',
        }))}
      />
      <DataTable<Score>
        label="Score of each method"
        rows={scores}
        columns={[
          { header: 'Method', cell: ({ name }) => name },
          figureColumn('Mean shortfall', ({ meanShortfall }) => meanShortfall),
          figureColumn('Worst day', ({ worstShortfall }) => worstShortfall),
          figureColumn('Demand served', ({ servedShare }) => servedShare, formatShare),
        ]}
      />
      <small>
        Hindsight is the best that the fleet could have done, knowing each day’s requests in the morning.
      </small>
    </>
  );
}

function Comparison({ scores }: { scores: Score[] }): ReactNode {
  const baseline = scores.find(({ id }) => id === 'proportional');
  const best = scores
    .filter((score) => score !== baseline)
    .sort((a, b) => a.meanShortfall - b.meanShortfall)
    .at(0);
  if (!baseline || !best) return null;
  const saved = 1 - best.meanShortfall / baseline.meanShortfall;
  return (
    <p className="guarantee">
      {best.name} left a mean shortfall of {formatFigure(best.meanShortfall)} a day, against{' '}
      {formatFigure(baseline.meanShortfall)} for the proportional split
      {saved > 0 ? `: ${formatShare(saved)} less.` : '.'}
    </p>
  );
}
