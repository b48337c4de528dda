import type { ReactNode } from 'react';
import type { HistoryImport as Preview } from '#client/schema.js';
import { call } from '../api/client.js';
import { TableImport } from '../import/table-import.js';
import { spelledOut, type TableOptions } from '../import/table-options.js';
import type { Table, Upload } from '../import/use-table.js';
import { formatDate, formatDates } from '../text/dates.js';
import { count, formatFigure } from '../text/figures.js';
import { listSome, nameOf } from '../text/names.js';
import { DataTable } from '../ui/data-table.js';
import { SelectField, type Options } from '../ui/fields.js';

/** A strike day that was left out must not come back with the next export. */
const FIRST_OPTIONS: TableOptions = { leftOut: 'keep' };

const OVERLAPS: Options = [
  ['figures', 'Replace only the figures that the file has'],
  ['dates', 'The file is all there is for its dates'],
  ['nothing', 'Add the file to what is stored'],
];

export function HistoryImport({ fleet, onDone }: { fleet: string; onDone: () => void }): ReactNode {
  const send = (upload: Upload): Promise<Preview> =>
    call('POST /v1/fleets/{fleet}/history', { fleet, ...upload });
  return (
    <>
      <p className="muted">
        An export of orders, just as it is; or a column for each consumer, or for each date.
      </p>
      <TableImport
        fleet={fleet}
        kind="history"
        firstOptions={FIRST_OPTIONS}
        send={send}
        describe={describe}
        details={(preview, table) => <Changes preview={preview} table={table} />}
        acceptLabel="Import"
        accept={(upload) => send(upload).then(onDone)}
      />
    </>
  );
}

function describe(preview: Preview): string {
  const { days, from, to, added, changed, unchanged, removed, recordedDays, addedConsumers, addedDepots } =
    preview;
  const figures = [
    count(added, 'new figure'),
    `${formatFigure(changed)} corrected`,
    ...(removed > 0 ? [`${formatFigure(removed)} removed`] : []),
  ];
  return [
    `${count(days, 'day')}${from && to ? `, ${formatDates(from, to)}` : ''}: ${figures.join(', ')} and ${formatFigure(unchanged)} unchanged.`,
    recordedDays > 0 && `On ${count(recordedDays, 'day')} the real requests count instead.`,
    addedConsumers.length > 0 && `New consumers: ${listSome(addedConsumers.map(nameOf))}.`,
    addedDepots.length > 0 && `New depots: ${listSome(addedDepots)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function Changes({ preview, table }: { preview: Preview; table: Table<Preview> }): ReactNode {
  const { changed, unchanged, removed, unlisted, replaced, weeks } = preview;
  const options = spelledOut(table.upload?.query ?? {}, table.sample);
  const overlaps = changed + unchanged + removed + unlisted > 0;
  return (
    <>
      {overlaps && (
        <SelectField
          name="replace"
          label="Some of these dates are stored already"
          hint={
            unlisted > 0 && options.replace !== 'nothing'
              ? `${count(unlisted, 'stored figure')} that the file lacks would stay. If orders have moved or been cancelled, the file is all there is.`
              : undefined
          }
          options={OVERLAPS}
          value={options.replace ?? 'figures'}
          onChange={({ target }) =>
            table.setOptions({ ...options, replace: target.value as TableOptions['replace'] })
          }
        />
      )}
      <div className="changes">
        <DataTable
          label="Totals by week"
          rows={weeks.toReversed()}
          keyOf={({ from }) => from}
          empty="No dates."
          pageSize={5}
          columns={[
            { header: 'Week of', cell: ({ from }) => formatDate(from) },
            overlaps && { header: 'Stored', kind: 'figure', cell: ({ before }) => formatFigure(before) },
            {
              header: overlaps ? 'Will be' : 'Demand',
              kind: 'figure',
              cell: ({ after }) => formatFigure(after),
            },
          ]}
        />
        {replaced.length > 0 && (
          <DataTable
            label="Stored figures that change"
            rows={replaced}
            keyOf={({ date, consumer }) => date + consumer}
            pageSize={5}
            columns={[
              { header: 'Date', cell: ({ date }) => formatDate(date) },
              { header: 'Consumer', cell: ({ consumer }) => consumer },
              { header: 'Stored', kind: 'figure', cell: ({ before }) => formatFigure(before) },
              {
                header: 'Will be',
                kind: 'figure',
                cell: ({ after }) => (after === null ? 'removed' : formatFigure(after)),
              },
            ]}
          />
        )}
      </div>
    </>
  );
}
