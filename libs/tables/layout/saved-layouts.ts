import { InputError } from '#documents/input-error.js';
import { type Layout, NO_LAYOUT, optionsIn, type TableName } from '#documents/layout.js';
import { type TableOptions, TableRefusal } from '#documents/table.js';
import { choice, overlaid } from '../options.js';
import { type Cell, type Row, type Sheet, textOf } from '../sheet.js';
import { excerpt } from '../table.js';
import { isDate } from './column-sample.js';
import { HEADER_SEARCH_ROWS } from './find-table.js';
import { headerKey } from './headers.js';
import { joinedHeader } from './two-row-header.js';

export function optionsUnder(layout: Layout | undefined, sent: TableOptions): TableOptions {
  return overlaid(layout ? optionsIn(layout.options) : {}, sent);
}

export function namedLayout(layouts: Layout[] = [], name: string | undefined): Layout | undefined {
  if (name === undefined || name === NO_LAYOUT) return undefined;
  const layout = layouts.find((saved) => saved.name === name);
  if (layout) return layout;
  const remedy = 'Save it first, with PUT /v1/fleets/{fleet}/layouts/{name}.';
  throw new TableRefusal(
    { field: 'layout', value: name, message: 'The fleet has no such layout.', remedy },
    layouts.map((saved) => choice(`Use the layout "${saved.name}"`, { layout: saved.name })),
  );
}

/** The latest saved layout for this table whose headers are those of one of the file's first rows. */
export async function layoutWithHeaders(
  layouts: Layout[] = [],
  name: TableName,
  sheets: Sheet[],
): Promise<Layout | undefined> {
  const candidates = layouts.filter(({ table = name, headers = [] }) => table === name && headers.length > 0);
  if (candidates.length === 0) return undefined;
  const inFile = new Set<string>();
  for (const sheet of sheets) {
    const rows = await firstRows(sheet);
    for (const [index, row] of rows.entries()) {
      for (const header of [row, joinedHeader(row, rows.at(index + 1))])
        if (header) inFile.add(signatureOf(header.cells));
    }
  }
  inFile.delete('');
  return candidates.find(({ headers = [] }) => inFile.has(signatureOf(headers)));
}

/** The dates that head columns change from one file to the next. */
export function lastingHeaders(cells: Cell[]): string[] {
  return cells.filter((cell) => cell !== '' && !isDate(cell)).map((cell) => excerpt(textOf(cell)));
}

function signatureOf(cells: Cell[]): string {
  return lastingHeaders(cells).map(headerKey).sort().join();
}

/** Under the wrong delimiter a text may seem broken. Finding the table deals with that. */
async function firstRows(sheet: Sheet): Promise<Row[]> {
  try {
    return await sheet.rows(HEADER_SEARCH_ROWS);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
