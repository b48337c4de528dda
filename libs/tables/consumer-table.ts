import type { Consumer } from '#documents/fleet.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { type Columns, ConsumerReader } from './consumers/consumer-reader.js';
import { consumerRows } from './consumers/consumer-rows.js';
import { DEFAULT_OPTIONS, type Defaults, statedDefaults } from './consumers/defaults.js';
import { Kinds } from './consumers/kinds.js';
import type { KnownConsumer, KnownFleet } from './known-fleet.js';
import { joinBlocks } from './layout/blocks.js';
import type { TableKind } from './layout/find-table.js';
import { isNearly, keysOf, type Term } from './layout/headers.js';
import { columnChoice, requireColumns } from './layout/missing-columns.js';
import { SYNONYMS } from './layout/synonyms.js';
import { weighColumns } from './layout/weigh-columns.js';
import { choice } from './options.js';
import { readTable } from './read-table.js';
import type { Table } from './table.js';

/** The fleet whose consumers a table replaces. */
export type ConsumerContext = KnownFleet & { consumers?: (KnownConsumer & Partial<Consumer>)[] };

type Role = keyof typeof VOCABULARY;

const { id, name, depot, weight, directRate, reserveRate, usualDemand, closed } = SYNONYMS;
const { unmet, kind, tripDays, tripMinutes, waitMinutes, onCall } = SYNONYMS;
const VOCABULARY = {
  ...{ id, name, depot, weight, directRate, reserveRate, usualDemand, closed },
  ...{ unmet, kind, tripDays, tripMinutes, waitMinutes, onCall },
};

/** Reads a fleet's consumers, in the table's order. Those that it has already keep what the table does not mention. */
export function readConsumerTable(
  bytes: Uint8Array,
  options: TableOptions = {},
  fleet: ConsumerContext = {},
): Promise<{ consumers: Consumer[]; reading: TableReading }> {
  const present = fleet.consumers ?? [];
  const [directory, depots] = [new ConsumerDirectory(present), new ConsumerDirectory(fleet.depots ?? [])];
  return readTable(
    { bytes, options, consumers: present, fleet },
    (inForce) => consumerKind(statedDefaults(inForce), present.length > 0, !!fleet.kinds?.length),
    (found) => {
      const { table, claims } = found;
      const defaults = statedDefaults(table.options);
      joinBlocks(table, found.kind.vocabulary, found.kind.required);
      // A column of loads is a rate only beside a header that might be a price.
      const required: Role[] = claims.directRate.length > 0 ? ['directRate'] : [];
      const weighed = weighColumns(table, { claims, required, directory });
      const columns: Columns = requireColumns(found, weighed, found.isUnknown ? found.kind.required : ['id']);
      if (columns.weight === undefined && defaults.weight === undefined)
        refuseMisspeltWeight(table, found.kind.vocabulary.weight);

      const reader = new ConsumerReader(
        table,
        columns,
        defaults,
        directory,
        depots,
        new Kinds(table, fleet.kinds),
      );
      const consumers = consumerRows(table, columns, depots).flatMap((row) => reader.read(row) ?? []);
      table.reading.rowsRead = consumers.length;
      // A table with no rows would remove every consumer, so only an empty fleet takes it.
      return { consumers, reading: table.finish(fleet.consumers?.length === 0 && table.rows.length === 0) };
    },
  );
}

function consumerKind(defaults: Defaults, hasConsumers: boolean, hasKinds: boolean): TableKind<Role, 'list'> {
  // The guarantee rests on depots and rates, so they are never guessed.
  const required = (['id', 'depot', 'directRate', 'reserveRate'] as const).filter(
    (role) => !(role in defaults),
  );
  return {
    name: 'consumers',
    plainLayout: 'list',
    // In a fleet with no kinds of vehicle, such a column says what kind of firm each consumer is.
    vocabulary: hasKinds ? VOCABULARY : { ...VOCABULARY, kind: [] },
    idleRoles: hasKinds ? [] : ['kind'],
    required,
    sheetNames: keysOf('consumers, customers, потребители'),
    layoutOf({ columns, strength }) {
      if (required.every((role) => role in columns)) return { layout: 'list', score: strength };
      // Ids and names alone are as likely to be a day's requests, sent to the wrong place.
      const changesSome = Object.keys(columns).some((role) => role !== 'id' && role !== 'name');
      return hasConsumers && 'id' in columns && changesSome
        ? { layout: 'list', score: strength / 10, isPartial: true }
        : undefined;
    },
    otherRemedy: (role) =>
      role in DEFAULT_OPTIONS
        ? `Or give one for all with the option ${DEFAULT_OPTIONS[role as keyof typeof DEFAULT_OPTIONS]}.`
        : undefined,
  };
}

/** Or else a slip in one header would make all consumers weigh the same. */
function refuseMisspeltWeight(table: Table, terms: Term[]): void {
  const { header } = table;
  header?.cells.forEach((cell, column) => {
    if (table.uses(column) || !isNearly(cell, terms)) return;
    const choices = [columnChoice(table, ['weight', column]), choice('All weigh 1', { defaultWeight: '1' })];
    const words = 'If it is the weight, head it "weight". If not, give the option defaultWeight=1.';
    table.refuse(header, column, 'No column is headed "weight", but this one nearly is.', { words, choices });
  });
}
