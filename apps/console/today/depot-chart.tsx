import type { ReactNode } from 'react';
import type { DayInFleet } from '../api/queries.js';
import { formatFigure } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { depotShares, type DepotShare } from './depot-shares.js';

const PARTS: { label: string; className: string; vehiclesIn: (share: DepotShare) => number }[] = [
  { label: 'Direct', className: 'direct', vehiclesIn: ({ direct }) => direct },
  { label: 'Reserve sent', className: 'sent', vehiclesIn: ({ sent }) => sent },
  {
    label: 'Reserve held',
    className: 'held',
    vehiclesIn: ({ reserve, sent, brokenDown }) => reserve - sent - brokenDown,
  },
  { label: 'Broken down', className: 'broken', vehiclesIn: ({ brokenDown }) => brokenDown },
];

/** Bars in a table, so that the figures can be read, by eye or aloud, without a pointer. */
export function DepotChart(props: DayInFleet): ReactNode {
  const shares = depotShares(props);
  const most = shares.reduce((largest, { direct, reserve }) => Math.max(largest, direct + reserve), 0);
  const parts = PARTS.filter(({ vehiclesIn }) => shares.some((share) => vehiclesIn(share) > 0));
  const bar = (share: DepotShare): ReactNode => (
    <div className="bar">
      {parts.map(({ label, className, vehiclesIn }) => (
        <i
          key={label}
          className={className}
          title={`${label}: ${formatFigure(vehiclesIn(share))}`}
          style={{ width: `${(100 * vehiclesIn(share)) / most}%` }}
        />
      ))}
    </div>
  );
  return (
    <div className="depot-chart">
      <DataTable<DepotShare>
        label="Direct vehicles and reserves"
        rows={shares}
        pageSize={12}
        columns={[
          { header: 'Depot', cell: nameOf },
          { header: 'Split', kind: 'wide', cell: bar },
          figureColumn('Direct', ({ direct }) => direct),
          figureColumn('Reserve', ({ reserve }) => reserve),
        ]}
      />
      <p className="legend">
        {parts.map(({ label, className }) => (
          <span key={label}>
            <i className={className} /> {label}
          </span>
        ))}
      </p>
    </div>
  );
}
