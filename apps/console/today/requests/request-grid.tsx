import { useMemo, type ClipboardEvent, type ReactNode } from 'react';
import type { Consumer } from '#client/schema.js';
import { entryOf, formatFigure } from '../../text/figures.js';
import { byId, nameOf } from '../../text/names.js';
import { figureColumn, minor, nameColumn } from '../../ui/columns.js';
import { DataTable, type Column } from '../../ui/data-table.js';
import { FigureCell } from '../../ui/figure-cell.js';
import { ConsumerMenu } from '../incidents/menus.js';
import { totalAfter } from '../unsent/unsent.js';
import type { Preview } from '../unsent/use-preview.js';
import type { UnsentFigures } from '../unsent/use-unsent.js';
import type { DayInFleet } from '../use-day.js';
import { demandColumns } from './demand-columns.js';
import { tableOfPaste } from './pasted-cells.js';

interface Props extends DayInFleet {
  consumers: Consumer[];
  /** Absent where requests can only be read. */
  unsent?: UnsentFigures;
  preview: Preview;
  onPasteTable: (table: string) => void;
}

export function RequestGrid(props: Props): ReactNode {
  const { day, outcome, words, consumers, unsent, preview, onPasteTable } = props;
  const outcomes = useMemo(() => byId(outcome.consumers), [outcome]);
  const typed = new Map(
    unsent?.all.filter(({ sending }) => !sending).map((figure) => [figure.consumer, figure]),
  );

  function paste(event: ClipboardEvent, consumer: Consumer): void {
    const idsBelow = consumers.slice(consumers.indexOf(consumer)).map(({ id }) => id);
    const table = tableOfPaste(event.clipboardData.getData('text/plain'), idsBelow);
    if (table === undefined) return;
    event.preventDefault();
    onPasteTable(table);
  }

  function cell(consumer: Consumer): ReactNode {
    const figure = typed.get(consumer.id);
    return (
      <FigureCell
        label={`Request of ${nameOf(consumer)}`}
        value={figure?.text ?? ''}
        aria-invalid={figure !== undefined && totalAfter(figure.text, figure.seen) === undefined}
        onType={(text) => unsent?.type([[consumer.id, text]])}
        onPaste={(event) => paste(event, consumer)}
      />
    );
  }

  const outcomeColumn = (header: string, part: 'sent' | 'unmet'): Column<Consumer> => ({
    header,
    kind: 'figure',
    cell: ({ id }) => {
      const now = outcomes.get(id)?.[part] ?? 0;
      const then = entryOf(preview.update?.allocation?.[part], id) ?? now;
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
        minor({ header: 'Depot', cell: ({ depot }) => words.depot(depot) }),
        minor(figureColumn('Direct', ({ id }) => outcomes.get(id)?.direct)),
        minor(figureColumn('Covers', ({ id, directRate }) => directRate * (outcomes.get(id)?.direct ?? 0))),
        ...demandColumns(day),
        figureColumn('Asked', ({ id }) => entryOf(day.requests, id)),
        unsent !== undefined && { header: 'New total', kind: 'figure', cell },
        minor(outcomeColumn('From reserve', 'sent')),
        outcomeColumn('Short', 'unmet'),
        {
          header: 'Actions',
          kind: 'actions',
          cell: ({ id }) => outcomes.has(id) && <ConsumerMenu {...props} consumer={outcomes.get(id)!} />,
        },
      ]}
    />
  );
}
