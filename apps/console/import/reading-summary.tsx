import type { ReactNode } from 'react';
import type { TableReading } from '#client/schema.js';
import { count } from '../text/figures.js';
import { listSome } from '../text/names.js';
import { DataTable } from '../ui/data-table.js';
import { Facts } from '../ui/facts.js';
import { nameOfRole } from './column-roles.js';

const SKIPPED_AS: Record<TableReading['skippedRows'][number]['reason'], string> = {
  aboveHeader: 'above the header',
  repeatedHeader: 'repeating the header',
  total: 'of totals',
  note: 'of notes',
  noFigure: 'with no figure',
  unknownConsumer: 'of unknown consumers',
  skipped: 'that you left out',
  bad: 'with a bad cell',
  repeatedOrder: 'of repeated orders',
  otherDate: 'of other dates',
};

export function ReadingSummary({ reading }: { reading: TableReading }): ReactNode {
  const { sheet, encoding, delimiter, decimal, dateOrder } = reading;
  const lines = {
    Read: [
      count(reading.rowsRead, 'row'),
      sheet && `sheet “${sheet}”`,
      encoding,
      delimiter && `${delimiter}-separated`,
      decimal && `decimal ${decimal}`,
      dateOrder && `dates as ${dateOrder}`,
    ].filter((part) => part !== undefined),
    Columns: reading.columns.map(
      ({ column, header, role }) => `“${header || column}” as ${nameOfRole(role).toLowerCase()}`,
    ),
    Skipped: reading.skippedRows.map((rows) => `${count(rows.count, 'row')} ${SKIPPED_AS[rows.reason]}`),
    'Left out': reading.skippedConsumers,
    Assumed: reading.assumptions,
  };
  return (
    <>
      <Facts
        facts={Object.fromEntries(Object.entries(lines).map(([label, parts]) => [label, listSome(parts)]))}
      />
      {reading.badRows && (
        <DataTable
          label="Bad rows that are left out"
          rows={reading.badRows}
          keyOf={({ row }) => String(row)}
          pageSize={5}
          columns={[
            { header: 'Left out', cell: ({ row, column }) => `Row ${row}, column ${column}` },
            { header: 'Holds', cell: ({ value }) => <code>{value}</code> },
            { header: 'Cause', kind: 'wide', cell: ({ message }) => message },
          ]}
        />
      )}
    </>
  );
}
