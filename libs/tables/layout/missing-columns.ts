import { type TableChoice, TableRefusal } from '#documents/table.js';
import { choice } from '../options.js';
import { textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { ColumnSample } from './column-sample.js';
import { EVIDENCE } from './evidence.js';
import type { Found } from './find-table.js';
import type { Role } from './synonyms.js';

const MOST_COLUMNS_TRIED = 50;
const MOST_OFFERED = 6;

/** The columns, once each required role has one. Under unknown headers, what the cells suggest must be confirmed. */
export function requireColumns<Some extends string>(
  { table, kind, claims, isUnknown }: Found<Some, unknown>,
  columns: Partial<Record<Some, number>>,
  required: Some[],
): Record<Some, number> {
  const isProposed = (role: Some): boolean =>
    isUnknown && !claims[role].some(({ column }) => column === columns[role]);
  const missing = required.filter((role) => columns[role] === undefined || isProposed(role));
  if (missing.length === 0) return columns as Record<Some, number>;

  const row = table.header ?? table.rows[0];
  const { sheet } = table.reading;
  const issues = missing.map((role) => ({
    field: `${sheet === undefined ? '' : `sheet "${sheet}", `}row ${row.number}`,
    row: row.number,
    value: row.cells.slice(0, 30).map(textOf).join(' | '),
    message: `No column is headed "${role}".`,
    remedy:
      `Add it, or name your own header with the option columns=${role}:HEADER. ${kind.otherRemedy?.(role) ?? ''}`.trim(),
  }));
  const proposed = missing.flatMap((role) =>
    columns[role] === undefined ? [] : [[role, columns[role]] as [string, number]],
  );
  const open = missing.filter((role) => columns[role] === undefined);
  const choices = open.length > 0 ? choicesFor(table, open[0], proposed) : [columnChoice(table, ...proposed)];
  throw new TableRefusal(issues, choices);
}

/** Each column that could have a role. A choice also confirms the columns `beside` it. */
export function choicesFor(table: Table, role: string, beside: [string, number][] = []): TableChoice[] {
  const couldBe = EVIDENCE[role as Role]?.couldBe ?? ((): boolean => true);
  const choices = Array.from({ length: Math.min(table.width, MOST_COLUMNS_TRIED) }, (_, column) => column)
    .filter((column) => {
      const sample = new ColumnSample(table, column);
      return !table.uses(column) && sample.cells.length > 0 && couldBe(sample);
    })
    .slice(0, MOST_OFFERED)
    .map((column) => columnChoice(table, [role, column], ...beside));
  if (role !== 'demand' && role !== 'request') return choices;
  const columns = beside.length > 0 ? statedAs(table, beside) : undefined;
  return [...choices, choice('Count each row as one', { countRows: 'true', columns })];
}

export function columnChoice(table: Table, ...roles: [role: string, column: number][]): TableChoice {
  const parts = roles.map(([role, column]) => {
    const name = table.nameOf(column);
    const what = role.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return `${name.startsWith('$') ? `column ${name.slice(1)}` : `"${name}"`} as the ${what}`;
  });
  return choice(`Take ${parts.join(', ')}`, { columns: statedAs(table, roles) });
}

export function statedAs(table: Table, roles: [role: string, column: number][]): string {
  return roles.map(([role, column]) => `${role}:${table.nameOf(column)}`).join();
}
