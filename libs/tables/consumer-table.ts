import type { Consumer } from '#documents/fleet.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { type Columns, ConsumerReader } from './consumers/consumer-reader.js';
import { DEFAULT_OPTIONS, statedDefaults } from './consumers/defaults.js';
import { findTable } from './layout/find-table.js';
import { isNearly, keysOf, withOwnHeaders } from './layout/headers.js';
import { SYNONYMS } from './layout/synonyms.js';
import type { Table } from './table.js';

const { id, name, depot, weight, directRate, reserveRate } = SYNONYMS;
const VOCABULARY = { id, name, depot, weight, directRate, reserveRate };

/** Reads a fleet's consumers, in the table's order. */
export async function readConsumerTable(
  bytes: Uint8Array,
  options: TableOptions = {},
): Promise<{ consumers: Consumer[]; reading: TableReading }> {
  const defaults = statedDefaults(options);
  // The guarantee rests on depots and rates, so they are never guessed.
  const required = (['id', 'depot', 'directRate', 'reserveRate'] as const).filter(
    (role) => !(role in defaults),
  );
  const { table, layout: columns } = await findTable<
    Exclude<keyof Consumer, 'usualDemand' | 'closed'>,
    Columns
  >(bytes, options, {
    vocabulary: VOCABULARY,
    required,
    sheetNames: keysOf('consumers, customers, потребители'),
    layoutOf: ({ columns, count }) =>
      required.every((role) => role in columns) ? { layout: columns as Columns, score: count } : undefined,
    otherRemedy: (role) =>
      role === 'id' || role === 'name'
        ? undefined
        : `Or give one for all with the option ${DEFAULT_OPTIONS[role]}.`,
  });
  table.use(columns);
  if (columns.weight === undefined && defaults.weight === undefined) {
    refuseMisspeltWeight(table, columns);
    defaults.weight = 1;
  }

  const reader = new ConsumerReader(table, columns, defaults);
  const consumers = table.rows.flatMap((row) => reader.read(row) ?? []);
  table.reading.rowsRead = consumers.length;
  for (const sentence of reader.assumptions()) table.assume(sentence);
  return { consumers, reading: table.finish() };
}

/** Or else a slip in one header would make all consumers weigh the same. */
function refuseMisspeltWeight(table: Table, columns: Columns): void {
  const { header } = table;
  const words = withOwnHeaders(VOCABULARY, table.options.columns).weight;
  header?.cells.forEach((cell, column) => {
    if (Object.values(columns).includes(column) || !isNearly(cell, words)) return;
    const remedy = 'If it is the weight, head it "weight". If not, give the option defaultWeight=1.';
    table.refuse(header, column, 'No column is headed "weight", but this one nearly is.', remedy);
  });
}
