import type { ReactNode } from 'react';
import { issuesOf, type Issue } from '../api/refusal.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { adviceOf, ProblemNote } from '../ui/problem-note.js';
import { offersIn, type TableOptions } from './table-options.js';

const COLUMNS: Column<Issue>[] = [
  { header: 'Where', cell: ({ field }) => field },
  {
    header: 'Holds',
    cell: ({ value }) => <code>{typeof value === 'string' ? value : JSON.stringify(value)}</code>,
  },
  { header: 'What to do', kind: 'wide', cell: adviceOf },
];

interface Props {
  error: Error;
  onSettle: (option: TableOptions) => void;
}

export function TableRefusal({ error, onSettle }: Props): ReactNode {
  const issues = issuesOf(error);
  if (issues.length === 0) return <ProblemNote error={error} />;
  return (
    <>
      <div className="note bad row" role="alert">
        <strong>This table cannot be read as it is. Nothing was kept.</strong>
        {offersIn(issues.map(({ remedy }) => remedy)).map(({ label, option }) => (
          <button key={label} onClick={() => onSettle(option)}>
            {label}
          </button>
        ))}
      </div>
      <DataTable
        label="Bad cells"
        columns={COLUMNS}
        rows={issues}
        keyOf={(issue) => JSON.stringify(issue)}
        pageSize={8}
      />
    </>
  );
}
