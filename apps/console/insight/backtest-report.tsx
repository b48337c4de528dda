import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Backtest, BacktestResult } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { fleetAt } from '../api/queries.js';
import { useSession } from '../shell/session.js';
import { formatDates, formatShortDate } from '../text/dates.js';
import { count, formatShare, roughly, sumBy } from '../text/figures.js';
import { METHOD_NAMES } from '../text/names.js';
import { isUnderWay } from '../today/plan/use-runs.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Downloads } from '../ui/downloads.js';
import { LineChart } from '../ui/line-chart.js';
import { Savings } from './savings.js';

export const PROGRESS_MS = 500;

type Score = BacktestResult['hindsight'] & { id: string; name: string };

interface Props {
  backtest: Backtest;
  unit: string | undefined;
  picker: ReactNode;
}

export function BacktestReport({ backtest, unit, picker }: Props): ReactNode {
  const { mayDispatch } = useSession();
  const { id, fleet, fleetVersion, request, result } = backtest;
  const then = useQuery({ ...fleetAt(fleet, fleetVersion), enabled: request.fleetSize === undefined });
  const size = request.fleetSize ?? then.data?.size;
  const title =
    formatDates(request.from, request.to) + (size === undefined ? '' : `, with ${count(size, 'vehicle')}`);
  const actions = (
    <>
      {picker}
      {result && (
        <Downloads
          what="the replay"
          open={(format) => open('GET /v1/backtests/{id}/sheet', { id, query: { format } })}
        />
      )}
      {mayDispatch && isUnderWay(backtest) && (
        <ActionButton action={() => call('POST /v1/backtests/{id}/cancel', { id })}>Cancel</ActionButton>
      )}
    </>
  );
  return (
    <Card title={title} actions={actions}>
      <ReplayProgress backtest={backtest} />
      {result && <Savings request={request} result={result} unit={unit} />}
      {result && <Scores result={result} unit={unit} />}
    </Card>
  );
}

/** Shows nothing once the replay has succeeded. */
export function ReplayProgress({ backtest }: { backtest: Backtest }): ReactNode {
  const { status, error, days, daysDone } = backtest;
  if (status === 'succeeded') return null;
  if (!isUnderWay(backtest)) return <p className="note warn">{error ?? 'The replay was cancelled.'}</p>;
  return (
    <label className="field">
      <span>
        Replaying your orders: {daysDone} of {days} days
      </span>
      <progress value={daysDone} max={days} />
    </label>
  );
}

function Scores({
  result: { methods, hindsight },
  unit = 'demand',
}: {
  result: BacktestResult;
  unit?: string;
}): ReactNode {
  const planned: Score[] = Object.entries(methods)
    .map(([id, score]) => ({ id, name: METHOD_NAMES[id as keyof typeof METHOD_NAMES], ...score }))
    .sort((a, b) => a.id.localeCompare(b.id));
  const scores = [...planned, { id: 'hindsight', name: 'Hindsight', ...hindsight }];
  return (
    <>
      <LineChart<{ date: string; index: number }>
        label={`Unserved ${unit}`}
        points={hindsight.days.map(({ date }, index) => ({ date, index }))}
        x={({ date }) => formatShortDate(date)}
        xName="Day"
        series={scores.map(({ id, name, days }) => ({
          name,
          y: ({ index }) => days[index].unmet,
          dashed: id === 'hindsight',
        }))}
      />
      <DataTable<Score>
        label="Score of each method"
        rows={scores}
        columns={[
          { header: 'Plan', cell: ({ name }) => name },
          figureColumn('Served', ({ servedShare }) => servedShare, formatShare),
          figureColumn('Short in all', ({ days }) => roughly(sumBy(days, ({ unmet }) => unmet))),
          scores.some(({ meanCost }) => meanCost) &&
            figureColumn('Costs a day', ({ meanCost = 0 }) => roughly(meanCost)),
          minor(
            figureColumn('On its worst day', ({ days }) =>
              roughly(Math.max(...days.map(({ unmet }) => unmet))),
            ),
          ),
        ]}
      />
      <small>
        Hindsight is the best that the fleet could have done, knowing each day’s requests in the morning.
      </small>
    </>
  );
}
