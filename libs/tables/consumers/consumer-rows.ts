import { fillLabelsDown, repeatDittos } from '../layout/labels-given-once.js';
import { isSummary, mentionsTotal } from '../layout/labels.js';
import { withoutSkipped } from '../layout/skipped-rows.js';
import { cellAt, filledColumns, type Row, textOf } from '../sheet.js';
import type { SkipReason, Table } from '../table.js';
import type { ConsumerDirectory } from './consumer-directory.js';
import type { Columns } from './consumer-reader.js';
import { FACTORS } from './defaults.js';

/** The rows that are consumers, each with its depot, less totals and notes. */
export function consumerRows(table: Table, columns: Columns, depots: ConsumerDirectory): Row[] {
  const { id, name, ...others } = columns;
  repeatDittos(
    table,
    table.rows,
    Object.values(others),
    (cell, row) => cell === cellAt(row, id) || depots.has(cell),
  );
  const needsDepot = columns.depot !== undefined && table.options.defaultDepot === undefined;
  const reasons = new Map(table.rows.map((row) => [row, reasonToSkip(table, row, columns, needsDepot)]));
  if (columns.depot !== undefined && needsDepot) {
    const grouped = table.rows.filter((row) => reasons.get(row) !== 'total');
    fillLabelsDown(
      table,
      grouped,
      columns.depot,
      (row) => cellAt(row, id) !== '' || cellAt(row, name) !== '',
      true,
    );
  }
  const listed = table.rows.filter((row) => {
    const reason = reasons.get(row);
    if (reason) table.skip(row, reason);
    return !reason;
  });
  return withoutSkipped(table, listed);
}

/** A consumer may well be called Total, but then it has a depot. */
function reasonToSkip(table: Table, row: Row, columns: Columns, needsDepot: boolean): SkipReason | undefined {
  const [id, depot] = [cellAt(row, columns.id), cellAt(row, columns.depot)];
  if (id === '' && row.cells.some(mentionsTotal)) return 'total';
  if (depot !== '') return filledColumns(row).length === 1 ? 'note' : undefined;
  if (needsDepot ? mentionsTotal(id) : isSummary(id)) return 'total';
  if (id !== '' || cellAt(row, columns.name) !== '') return undefined;
  if (!FACTORS.some((role) => /\d/.test(textOf(cellAt(row, columns[role]))))) return 'note';
  return row === table.rows.at(-1) && needsDepot ? 'total' : undefined;
}
