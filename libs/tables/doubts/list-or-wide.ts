// In a fleet that knows none of the headers, a list's columns could pass for consumers.
import { TableRefusal } from '#documents/table.js';
import { isFigure } from '../cells/figure-text.js';
import type { DemandImport } from '../demand/demand-import.js';
import { headerWords } from '../layout/headers.js';
import { choicesFor } from '../layout/missing-columns.js';
import { choice } from '../options.js';
import { cellAt, type Row, textOf } from '../sheet.js';

/** The last word of a header that names a field, and not a party. */
const FIELD =
  /(^| )(id|no|nr|number|code|key|ref|type|status|zone|area|lat|latitude|lon|long|lng|longitude|zip|postcode|price|cost|fare|fee|tip|amount|tax|rate|distance|km|miles|duration|minutes|hours?|weight|count|size|driver|rider|vehicle|route|passengers?)$/;

export function checkIsWide(
  { table, directory }: DemandImport,
  { date, time, figures }: { date: number; time: number | undefined; figures: number[] },
  rows: Row[],
): void {
  const header = table.header as Row;
  if (
    table.options.shape ||
    figures.length === 0 ||
    figures.some((column) => directory.has(header.cells[column]) && !isFigure(header.cells[column]))
  )
    return;
  const fields = figures.filter((column) => {
    const text = table.headerOf(column);
    return !/\d/.test(text) && FIELD.test(headerWords(text));
  });
  const moments = new Set(rows.map((row) => `${textOf(cellAt(row, date))} ${textOf(cellAt(row, time))}`));
  const signs = [
    fields.length > 0,
    2 * fields.length >= figures.length,
    moments.size < rows.length,
    figures.some((column) => column < date),
  ].filter(Boolean).length;
  if (signs === 0) return;

  const message =
    'Each column of figures is taken for a consumer, but this seems to be a list, with a row for each order.';
  const words =
    'Name its columns with the option columns=consumer:HEADER, or confirm with the option shape=columnPerConsumer.';
  const choices = [
    ...choicesFor(table, 'consumer'),
    choice('Each column is a consumer', { shape: 'columnPerConsumer' }),
  ];
  const column = fields.at(0) ?? figures[0];
  if (signs > 1) throw new TableRefusal(table.issueAt(header, column, message, words), choices);
  table.warn(header, column, message, { words, choices });
}
