// Two exports that were joined, or an order that was changed, list the same order twice.
import { worthOf } from '../cells/figure-text.js';
import { headerWords } from '../layout/headers.js';
import { choice } from '../options.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';

/** Over a column that tells an order's lines apart. */
const LINE =
  /(^| )(line|lineitem|item|product|sku|article|artikel\p{L}*|material|description|pos|position|stop|leg)( |$)/u;

const REMEDY = {
  words: 'Keep the last of each with the option repeatedOrders=last, or add them up with repeatedOrders=sum.',
  choices: [
    choice('Keep the last row of each order', { repeatedOrders: 'last' }),
    choice('Add up the rows of an order', { repeatedOrders: 'sum' }),
  ],
};

export function withoutRepeatedOrders(
  table: Table,
  rows: Row[],
  { order, consumer, figure }: { order?: number | undefined; consumer?: number | undefined; figure: number },
): Row[] {
  const { repeatedOrders } = table.options;
  if (order === undefined || repeatedOrders === 'sum') return rows;
  const lines = (table.header?.cells ?? []).flatMap((cell, column) =>
    !table.uses(column) && LINE.test(headerWords(textOf(cell))) ? column : [],
  );
  const latest = new Map<string, Row>();
  const replaced = new Set<Row>();
  for (const row of rows) {
    // A return names the order that it comes off.
    if (cellAt(row, order) === '' || worthOf(cellAt(row, figure), 'point') < 0) continue;
    const key = [order, consumer, ...lines].map((column) => textOf(cellAt(row, column))).join('\n');
    const earlier = latest.get(key);
    latest.set(key, row);
    if (!earlier) continue;
    if (repeatedOrders === 'last') replaced.add(earlier);
    else
      table.warn(
        row,
        order,
        `Row ${earlier.number} has this order too, and both are counted.`,
        REMEDY,
        'same order',
      );
  }
  for (const row of replaced) table.skip(row, 'repeatedOrder');
  return replaced.size > 0 ? rows.filter((row) => !replaced.has(row)) : rows;
}
