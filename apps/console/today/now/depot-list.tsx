import type { ReactNode } from 'react';
import { formatFigure } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { figureColumn } from '../../ui/columns.js';
import { DataTable } from '../../ui/data-table.js';
import { DepotMenu } from '../incidents/menus.js';
import type { DayInFleet, DepotOutcome } from '../use-day.js';

export function DepotList(props: DayInFleet): ReactNode {
  const { outcome, words } = props;
  const most = outcome.depots.reduce((largest, { sent, unused }) => Math.max(largest, sent + unused), 0) || 1;
  const part = (className: string, vehicles: number): ReactNode => (
    <i className={className} style={{ width: `${(100 * vehicles) / most}%` }} />
  );
  return (
    <Card title="At the depots">
      <DataTable<DepotOutcome>
        label="Reserve of each depot"
        rows={outcome.depots}
        pageSize={10}
        columns={[
          {
            header: 'Depot',
            cell: (depot) => (
              <>
                <bdi>{words.depot(depot.id)}</bdi>
                <small className="below">{changesAt(depot)}</small>
              </>
            ),
          },
          {
            header: 'Reserve',
            minor: true,
            cell: ({ sent, unused }) => (
              <div className="bar">
                {part('waiting', unused)}
                {part('gone', sent)}
              </div>
            ),
          },
          {
            header: 'Waiting',
            kind: 'figure',
            cell: ({ unused }) => <strong>{formatFigure(unused)}</strong>,
          },
          figureColumn('Sent', ({ sent }) => sent),
          { header: 'Actions', kind: 'actions', cell: (depot) => <DepotMenu {...props} depot={depot} /> },
        ]}
      />
    </Card>
  );
}

export function changesAt({ held, brokenDown, added, borrowed, lent }: DepotOutcome): string {
  return Object.entries({ held, 'broken down': brokenDown, added, borrowed, lent })
    .flatMap(([what, vehicles]) => (vehicles ? `${formatFigure(vehicles)} ${what}` : []))
    .join(', ');
}
