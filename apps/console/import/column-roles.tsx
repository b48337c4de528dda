import type { ReactNode } from 'react';
import type { TableSample } from '#client/schema.js';
import type { SampleColumn } from './table-options.js';

const ROLE_NAMES: Partial<Record<string, string>> = {
  demand: 'Quantity',
  request: 'Quantity',
  time: 'Time of day',
  ordered: 'When ordered',
  order: 'Order number',
  closed: 'Closed days',
  unmet: 'Unmet demand',
};

interface Props {
  sample: TableSample;
  onChange: (column: SampleColumn, role: string) => void;
}

/** The file's first rows, under what each column is read as. */
export function ColumnRoles({ sample: { columns, rows, roles }, onChange }: Props): ReactNode {
  const label = 'The first rows of the file';
  return (
    <div className="scroll sample" tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.column} scope="col" className={column.role && 'used'}>
                <select
                  aria-label={`Role of ${column.header || `column ${column.column}`}`}
                  value={column.role ?? ''}
                  onChange={({ target }) => onChange(column, target.value)}
                >
                  <option value="">Not read</option>
                  {[...new Set([...roles, column.role ?? []].flat())].map((role) => (
                    <option key={role} value={role}>
                      {nameOfRole(role)}
                    </option>
                  ))}
                </select>
                <span>
                  <small>{column.column}</small> {column.header}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, cells }) => (
            <tr key={row}>
              {columns.map(({ column, role }, at) => (
                <td key={column} className={role && 'used'}>
                  {cells[at]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function nameOfRole(role: string): string {
  return (
    ROLE_NAMES[role] ??
    role[0].toUpperCase() + role.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  );
}
