import { queryOf } from '#documents/layout.js';
import type { TableOptions, TableSample } from '#documents/table.js';
import type { Found } from './layout/find-table.js';
import { statedAs } from './layout/missing-columns.js';
import { lastingHeaders } from './layout/saved-layouts.js';
import { overlaid } from './options.js';
import { cellAt, columnLetters, textOf } from './sheet.js';
import { excerpt, type Table } from './table.js';

const [MOST_ROWS, MOST_COLUMNS, LONGEST_CELL] = [5, 200, 60];

/** Keeps the first rows as the file has them, before reading fills them in, to show with the roles that they get. */
export function sampler(
  { table, kind }: Found<string, unknown>,
  layout: string | undefined,
): () => TableSample {
  const shown = Array.from({ length: Math.min(table.width, MOST_COLUMNS) }, (_, column) => column);
  const rows = table.rows.slice(0, MOST_ROWS).map((row) => ({
    row: row.number,
    cells: shown.map((column) => excerpt(textOf(cellAt(row, column)).slice(0, LONGEST_CELL))),
  }));
  const headers = lastingHeaders(table.header?.cells ?? []);
  const options = { ...table.options, layout: undefined, dryRun: undefined, allocate: undefined };
  return () => ({
    headerRow: table.reading.headerRow,
    columns: shown.map((column) => ({
      column: columnLetters(column),
      header: table.headerOf(column),
      name: table.nameOf(column),
      ...(table.uses(column) && { role: table.roles.get(column) }),
    })),
    rows,
    roles: Object.keys(kind.vocabulary).filter((role) => !kind.idleRoles?.includes(role)),
    headers,
    ...(layout !== undefined && { layout }),
    options: queryOf(options),
    confirmed: queryOf(confirmed(table, options)),
  });
}

/** What holds for this file alone is not for the next: its span of dates, and that it adds to what is stored. */
function confirmed(table: Table, { from, to, leftOut, replace, ...options }: TableOptions): TableOptions {
  const { layout: shape, dateOrder, decimal } = table.reading;
  const isWide = shape !== undefined && shape !== 'long';
  const roles = Array.from(table.roles, ([column, role]): [string, number] => [role, column]).filter(
    ([role, column]) => column < table.width && !(isWide && role === 'demand'),
  );
  return overlaid(options, {
    columns: table.header ? statedAs(table, roles) || undefined : undefined,
    shape: isWide ? shape : undefined,
    replace: replace === 'nothing' ? undefined : replace,
    dateOrder,
    decimal,
  });
}
