import type { ReactNode } from 'react';
import { Refusal, type Issue } from '../api/refusal.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { adviceOf, ProblemNote } from '../ui/problem-note.js';
import { Choices } from './choices.js';
import { withoutOptions, type TableOptions } from './table-options.js';

const COLUMNS: Column<Issue>[] = [
  { header: 'Where', cell: ({ field }) => field },
  {
    header: 'Holds',
    cell: ({ value }) => <code>{typeof value === 'string' ? value : JSON.stringify(value)}</code>,
  },
  { header: 'What to do', kind: 'wide', cell: (issue) => withoutOptions(adviceOf(issue)) },
];

interface Props {
  error: Error;
  onChoose: (options: TableOptions) => void;
}

export function TableRefusal({ error, onChoose }: Props): ReactNode {
  if (!(error instanceof Refusal) || error.issues.length === 0) return <ProblemNote error={error} />;
  const { choices = [], sample } = error.table;
  const lacksColumns =
    sample && error.issues.every(({ message }) => /^No column is headed "\w+"\.$/.test(message));
  const [first] = error.issues;
  const isQuestion = error.issues.length === 1 && choices.length > 0;
  const missing = error.issues.map(({ message }) =>
    message
      .split('"')[1]
      ?.replace(/demand|request/, 'quantity')
      .replace('Rate', ' rate'),
  );
  return (
    <>
      <div className={`note stack ${lacksColumns || choices.length > 0 ? 'warn' : 'bad'}`} role="alert">
        {lacksColumns ? (
          <p>
            <strong>Which column is the {new Intl.ListFormat('en-GB').format(missing)}?</strong> Choose above
            each column
            {choices.length > 0 && ', or here'}.
          </p>
        ) : isQuestion ? (
          <p>
            <strong>
              {first.field}
              {typeof first.value === 'string' || typeof first.value === 'number'
                ? ` (“${first.value}”)`
                : ''}
              :
            </strong>{' '}
            {withoutOptions(adviceOf(first))}
          </p>
        ) : (
          <strong>This table cannot be read as it is. Nothing was kept.</strong>
        )}
        <Choices choices={choices} onChoose={onChoose} />
      </div>
      {!lacksColumns && !isQuestion && (
        <DataTable
          label="Bad cells"
          columns={COLUMNS}
          rows={error.issues}
          keyOf={(issue) => JSON.stringify(issue)}
          pageSize={8}
        />
      )}
    </>
  );
}
