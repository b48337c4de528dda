import { useState, type ReactNode } from 'react';
import { call } from '../api/client.js';
import type { FleetSummary, HistorySpan, SizingResult } from '../api/schema.js';
import { count, formatCeiling, formatFigure } from '../text/figures.js';
import { METHOD_NAMES } from '../text/names.js';
import { MethodFields, planningOptionsOf } from '../today/plan/planning-fields.js';
import { Card } from '../ui/card.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { FigureField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { LineChart } from '../ui/line-chart.js';
import { Empty } from '../ui/states.js';

type Point = SizingResult['curve'][number];

export function FleetSize({ summary, history }: { summary: FleetSummary; history: HistorySpan }): ReactNode {
  const [result, setResult] = useState<SizingResult>();

  async function draw(values: FormValues): Promise<void> {
    const target = {
      worstCase: values.figure('worstCase'),
      expectedShortfall: values.figure('expectedShortfall'),
    };
    const body = {
      ...planningOptionsOf(values),
      from: values.figure('from'),
      to: values.figure('to'),
      target: (target.worstCase ?? target.expectedShortfall) === undefined ? undefined : target,
    };
    setResult(await call('POST /v1/fleets/{fleet}/sizing', { fleet: summary.id, body }));
  }

  return (
    <div className="split">
      <Card title="Try other sizes">
        <Form submit="Draw the curve" action={draw}>
          <FigureField
            name="totalDemand"
            label="Total demand"
            placeholder={history.days > 0 ? 'From history' : ''}
          />
          <div className="fields">
            <MethodFields />
          </div>
          <div className="fields">
            <FigureField name="from" label="Fewest vehicles" placeholder="Half the fleet" />
            <FigureField name="to" label="Most vehicles" placeholder="Twice the fleet" />
          </div>
          <div className="fields">
            <FigureField name="worstCase" label="Target worst case" placeholder="None" />
            {history.days > 0 && (
              <FigureField name="expectedShortfall" label="Target expected" placeholder="None" />
            )}
          </div>
        </Form>
      </Card>
      <Card
        title="Shortfall by fleet size"
        actions={
          result && (
            <small>
              {METHOD_NAMES[result.method]} plans, for a total of {formatFigure(result.totalDemand)}
            </small>
          )
        }
      >
        {result ? (
          <Curve result={result} size={summary.size} />
        ) : (
          <Empty title="No curve yet">
            It shows what more or fewer vehicles would do, and the smallest fleet that meets a target.
          </Empty>
        )}
      </Card>
    </div>
  );
}

function Curve({ result, size }: { result: SizingResult; size: number }): ReactNode {
  const { curve, smallest, stoppedEarly } = result;
  const hasExpected = curve.some(({ expectedShortfall }) => expectedShortfall !== undefined);
  const axes = {
    points: curve,
    x: ({ fleetSize }: Point) => fleetSize,
    xName: 'Vehicles',
    mark: { x: size, label: 'Now' },
  };
  return (
    <>
      {smallest && (
        <p className="guarantee">
          The smallest fleet found to meet the target has {formatCeiling(smallest.fleetSize)} vehicles. This
          one has {formatFigure(size)}.
        </p>
      )}
      {smallest === null && <p className="note warn">No fleet was found that meets the target.</p>}
      {stoppedEarly && (
        <p className="note warn">
          Time ran out, so sizes may be missing and figures too high. {count(curve.length, 'size')} done.
        </p>
      )}
      {/* Two charts, since the worst case would flatten the expected shortfall. */}
      <div className={hasExpected ? 'halves' : undefined}>
        {hasExpected && (
          <LineChart
            label="On an ordinary day"
            {...axes}
            series={[{ name: 'Expected shortfall', y: (point) => point.expectedShortfall }]}
          />
        )}
        <LineChart
          label="Guaranteed"
          {...axes}
          series={[{ name: 'Worst case', y: (point) => point.worstCase, format: formatCeiling }]}
        />
      </div>
      <DataTable<Point>
        label="Shortfall of each size"
        rows={curve}
        keyOf={({ fleetSize }) => String(fleetSize)}
        columns={[
          { header: 'Vehicles', cell: ({ fleetSize }) => formatFigure(fleetSize) },
          hasExpected && figureColumn('Expected shortfall', ({ expectedShortfall }) => expectedShortfall),
          figureColumn('Worst case', ({ worstCase }) => worstCase, formatCeiling),
        ]}
      />
    </>
  );
}
