import type { ClipboardEvent, ReactNode } from 'react';
import type { Consumer, Day } from '../../api/schema.js';
import { entryOf, figureOf, formatFigure } from '../../text/figures.js';
import { nameOf } from '../../text/names.js';
import { DEPOT_COLUMN, figureColumn, nameColumn } from '../../ui/columns.js';
import { DataTable, type Column } from '../../ui/data-table.js';
import { FigureCell } from '../../ui/figure-cell.js';
import { tableOfPaste } from './pasted-cells.js';
import type { RequestBatch } from './use-request-batch.js';

interface Props {
  day: Day;
  consumers: Consumer[];
  /** Absent where requests can only be read. */
  batch?: RequestBatch;
  onPasteTable?: (table: string) => void;
}

export function RequestGrid({ day, consumers, batch, onPasteTable }: Props): ReactNode {
  function paste(event: ClipboardEvent, consumer: Consumer): void {
    const idsBelow = consumers.slice(consumers.indexOf(consumer)).map(({ id }) => id);
    const table = tableOfPaste(event.clipboardData.getData('text/plain'), idsBelow);
    if (table === undefined) return;
    event.preventDefault();
    onPasteTable?.(table);
  }

  const outcomeColumn = (header: string, part: 'sent' | 'unmet'): Column<Consumer> => ({
    header,
    kind: 'figure',
    cell: ({ id }) => {
      const now = figureOf(day.allocation?.[part], id);
      const then = entryOf(batch?.preview?.allocation?.[part], id) ?? now;
      if (then !== now) return <mark>{`${formatFigure(now)} → ${formatFigure(then)}`}</mark>;
      return <span className={now === 0 ? 'faint' : part}>{formatFigure(now)}</span>;
    },
  });

  return (
    <DataTable<Consumer>
      label="Request of each consumer"
      rows={consumers}
      columns={[
        nameColumn('Consumer'),
        DEPOT_COLUMN,
        figureColumn('Direct', ({ id }) => figureOf(day.plan?.direct, id)),
        figureColumn('Covers', ({ id, directRate }) => directRate * figureOf(day.plan?.direct, id)),
        figureColumn('Asked', ({ id }) => entryOf(day.requests, id)),
        batch !== undefined && {
          header: 'New total',
          kind: 'figure',
          cell: (consumer) => (
            <FigureCell
              label={`Request of ${nameOf(consumer)}`}
              value={batch.typed.get(consumer.id) ?? ''}
              issue={batch.issues.find(({ field }) => field === `requests.${consumer.id}`)}
              onType={(typed) => batch.type(consumer.id, typed)}
              onPaste={(event) => paste(event, consumer)}
            />
          ),
        },
        outcomeColumn('From reserve', 'sent'),
        outcomeColumn('Unmet', 'unmet'),
      ]}
    />
  );
}
