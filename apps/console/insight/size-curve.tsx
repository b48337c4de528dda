import type { ReactNode } from 'react';
import type { SizingResult } from '#client/schema.js';
import { count, formatCeiling, formatFigure, formatShare, roughly } from '../text/figures.js';
import { inWords } from '../text/vehicles.js';
import { figureColumn, minor } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { LineChart } from '../ui/line-chart.js';

type Point = SizingResult['curve'][number];

export function SizeCurve({ result, size }: { result: SizingResult; size: number }): ReactNode {
  const { curve, target, smallest, cheapest, over, stoppedEarly } = result;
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
          {smallest.byKind && `That is ${mixOf(smallest)}. `}
          You have {formatFigure(size)}.
        </p>
      )}
      {cheapest && (
        <p className="lead">
          <strong>It is cheapest to own {formatFigure(cheapest.fleetSize)}</strong>
          {cheapest.byKind && ` (${mixOf(cheapest)})`}, counting what is hired and what is left unserved.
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
          curve.some(({ byKind }) => byKind) && minor({ header: 'Kinds', cell: mixOf }),
          cheapest !== undefined && figureColumn('Costs a day', ({ totalCost = 0 }) => roughly(totalCost)),
          hasShares && figureColumn('Served', ({ servedShare }) => servedShare, formatShare),
          target?.expectedShortfall !== undefined &&
            figureColumn('Expected shortfall', ({ expectedShortfall }) => expectedShortfall),
          showsWorstCase && figureColumn('Worst case', ({ worstCase }) => worstCase, formatCeiling),
        ]}
      />
      {hasShares && !over && (
        <small>
          An estimate from days like your past ones, with all requests in before the reserve leaves. Calls
          that come one by one are served less well: replay past days with this size to see how much.
        </small>
      )}
    </>
  );
}

function mixOf({ byKind = {} }: Point): string {
  return inWords(Object.entries(byKind).map(([kind, vehicles]) => `${formatFigure(vehicles)} ${kind}`));
}
