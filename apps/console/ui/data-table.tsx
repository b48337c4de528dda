import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { formatFigure } from '../text/figures.js';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  kind?: 'figure' | 'actions' | 'wide';
  /** Left out on a phone. */
  minor?: boolean;
}

interface Props<Row> {
  label: string;
  /** The first column names the row. A false entry is a column that does not apply. */
  columns: (Column<Row> | false)[];
  rows: Row[];
  keyOf?: (row: Row) => string;
  empty?: string;
  pageSize?: number;
}

/** Only one page is ever drawn, whatever the size of the fleet. Its inputs are walked like a spreadsheet's cells. */
export function DataTable<Row extends object>(props: Props<Row>): ReactNode {
  const { label, rows, keyOf = idOf, empty = 'Nothing matches.', pageSize = 50 } = props;
  const columns = props.columns.filter((column) => column !== false);
  const [wanted, turnTo] = useState(0);
  const lastPage = Math.max(0, Math.ceil(rows.length / pageSize) - 1);
  const page = Math.min(wanted, lastPage);
  const first = page * pageSize;
  const shown = rows.slice(first, first + pageSize);

  function moveByKey(event: KeyboardEvent<HTMLTableSectionElement>): void {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    const { target, currentTarget: body } = event;
    if (!step || event.ctrlKey || event.metaKey || !(target instanceof HTMLInputElement)) return;
    const cell = target.closest('td');
    if (!cell || !body.contains(cell)) return;
    event.preventDefault();
    const { cellIndex } = cell;
    const next = first + (cell.parentElement as HTMLTableRowElement).sectionRowIndex + step;
    if (next < 0 || next >= rows.length) return;
    flushSync(() => turnTo(Math.floor(next / pageSize)));
    body.rows[next % pageSize].cells[cellIndex].querySelector('input')?.focus();
  }

  return (
    <div className="table">
      <div className="scroll" tabIndex={0} role="group" aria-label={label} hidden={rows.length === 0}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.header} scope="col" className={classOf(column)}>
                  <span className={column.kind === 'actions' ? 'unseen' : undefined}>{column.header}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody onKeyDown={moveByKey}>
            {shown.map((row) => (
              <tr key={keyOf(row)}>
                <th scope="row">{columns[0].cell(row)}</th>
                {columns.slice(1).map((column) => (
                  <td key={column.header} className={classOf(column)}>
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length === 0 && <p className="empty">{empty}</p>}
      {lastPage > 0 && (
        <div className="row pager">
          <span className="muted">
            {formatFigure(first + 1)}–{formatFigure(first + shown.length)} of {formatFigure(rows.length)}
          </span>
          <button type="button" disabled={page === 0} onClick={() => turnTo(page - 1)}>
            Previous
          </button>
          <button type="button" disabled={page === lastPage} onClick={() => turnTo(page + 1)}>
            Next
          </button>
        </div>
      )}
    </div>
  );
}

function classOf({ kind, minor }: Column<never>): string {
  return [kind, minor && 'minor'].filter(Boolean).join(' ');
}

function idOf(row: object): string {
  return (row as { id: string }).id;
}
