import { useState, type ReactNode } from 'react';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import type { FleetSummary, HistorySpan, SizingResult } from '../api/schema.js';
import { count, formatCeiling, formatDemand, formatFigure, formatShare } from '../text/figures.js';
import { parseFigure } from '../text/typed-figure.js';
import { planningOptionsOf, SolverFields } from '../today/plan/planning-fields.js';
import { Card } from '../ui/card.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Field, FigureField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { LineChart } from '../ui/line-chart.js';
import { Empty } from '../ui/states.js';

type Point = SizingResult['curve'][number];

export function FleetSize({ summary, history }: { summary: FleetSummary; history: HistorySpan }): ReactNode {
  const [result, setResult] = useState<SizingResult>();

  async function draw(values: FormValues): Promise<void> {
    const target = {
      servedShare: shareIn(values),
      worstCase: values.figure('worstCase'),
      expectedShortfall: values.figure('expectedShortfall'),
    };
    const body = {
      ...planningOptionsOf(values),
      from: values.figure('from'),
      to: values.figure('to'),
      target: Object.values(target).some((figure) => figure !== undefined) ? target : undefined,
    };
    setResult(await call('POST /v1/fleets/{fleet}/sizing', { fleet: summary.id, body }));
  }

  return (
    <div className="split">
      <Card title="How many vehicles does it take?">
        <Form submit="Find the size" action={draw}>
          <div className="fields">
            <Field
              name="servedShare"
              label="Share to serve"
              inputMode="decimal"
              defaultValue={history.days > 0 ? '95%' : ''}
            />
            <FigureField
              name="totalDemand"
              label={`A day’s ${summary.demandUnit ?? 'demand'}`}
              placeholder={history.days > 0 ? 'From past days' : ''}
            />
            <FigureField name="from" label="Fewest vehicles" placeholder="Half the fleet" />
            <FigureField name="to" label="Most vehicles" placeholder="Twice the fleet" />
          </div>
          <details>
            <summary>Details for the solver</summary>
            <div className="fields">
              <FigureField name="worstCase" label="Target worst case" />
              <FigureField name="expectedShortfall" label="Target expected shortfall" />
            </div>
            <SolverFields />
          </details>
        </Form>
      </Card>
      <Card
        title="By fleet size"
        actions={result && <small>For {formatDemand(result.totalDemand, summary.demandUnit)} a day</small>}
      >
        {result ? (
          <Curve result={result} size={summary.size} />
        ) : (
          <Empty title="Not worked out yet">
            It shows what more or fewer vehicles would do, and the smallest fleet that meets a target.
          </Empty>
        )}
      </Card>
    </div>
  );
}

function shareIn(values: FormValues): number | undefined {
  const typed = values.text('servedShare');
  if (typed === undefined) return undefined;
  const percent = parseFigure(typed.replace(/%.*/, ''));
  if (percent !== undefined && percent > 1 && percent <= 100) return percent / 100;
  throw Refusal.of({
    field: 'servedShare',
    message: 'Not a share in percent.',
    remedy: 'Type one such as 95%.',
  });
}

function Curve({ result, size }: { result: SizingResult; size: number }): ReactNode {
  const { curve, target, smallest, stoppedEarly } = result;
  const hasShares = curve.some(({ servedShare }) => servedShare !== undefined);
  const showsWorstCase = !hasShares || target?.worstCase !== undefined;
  const axes = {
    points: curve,
    x: ({ fleetSize }: Point) => fleetSize,
    xName: 'Vehicles',
    mark: { x: size, label: 'Now' },
  };
  return (
    <>
      {smallest && (
        <p className="lead">
          <strong>
            It takes {formatCeiling(smallest.fleetSize)} vehicles to{' '}
            {target?.servedShare === undefined
              ? 'meet the target'
              : `serve ${formatShare(target.servedShare)}`}
            .
          </strong>{' '}
          You have {formatFigure(size)}.
        </p>
      )}
      {smallest === null && <p className="note warn">No fleet was found that meets the target.</p>}
      {stoppedEarly && (
        <p className="note warn">
          Time ran out, so sizes may be missing and the answer too high. {count(curve.length, 'size')} done.
        </p>
      )}
      {hasShares && (
        <LineChart
          label="Demand served"
          {...axes}
          shares
          series={[{ name: 'On average', y: (point) => point.servedShare }]}
        />
      )}
      {showsWorstCase && (
        <LineChart
          label="Guaranteed"
          {...axes}
          series={[{ name: 'Worst case', y: (point) => point.worstCase, format: formatCeiling }]}
        />
      )}
      <DataTable<Point>
        label="Result of each size"
        rows={curve}
        keyOf={({ fleetSize }) => String(fleetSize)}
        columns={[
          { header: 'Vehicles', cell: ({ fleetSize }) => formatFigure(fleetSize) },
          hasShares && figureColumn('Served', ({ servedShare }) => servedShare, formatShare),
          target?.expectedShortfall !== undefined &&
            figureColumn('Expected shortfall', ({ expectedShortfall }) => expectedShortfall),
          showsWorstCase && figureColumn('Worst case', ({ worstCase }) => worstCase, formatCeiling),
        ]}
      />
      {hasShares && (
        <small>
          An estimate from days like your past ones, with all requests in before the reserve leaves. Calls
          that come one by one are served less well: replay past days with this size to see how much.
        </small>
      )}
    </>
  );
}
