import type { Fleet } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import type { VehicleEntry } from '#documents/vehicles.js';
import { FigureReader } from './cells/figure-reader.js';
import { isBlank } from './cells/figure-text.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { ConsumerIds, DepotIds } from './consumers/consumer-ids.js';
import { Kinds } from './consumers/kinds.js';
import type { KnownFleet } from './known-fleet.js';
import { joinBlocks } from './layout/blocks.js';
import type { TableKind } from './layout/find-table.js';
import { keysOf } from './layout/headers.js';
import { repeatDittos } from './layout/labels-given-once.js';
import { isSummary, mentionsTotal } from './layout/labels.js';
import { requireColumns } from './layout/missing-columns.js';
import { withoutSkipped } from './layout/skipped-rows.js';
import { SYNONYMS } from './layout/synonyms.js';
import { weighColumns } from './layout/weigh-columns.js';
import { readTable } from './read-table.js';
import { type Cell, cellAt, type Row, textOf } from './sheet.js';
import type { Table } from './table.js';

/** The fleet whose vehicles a table replaces. */
export type VehicleContext = KnownFleet & Pick<Fleet, 'vehicles'>;

type Role = keyof VehicleEntry;
type Columns = Partial<Record<Role, number>>;

const KIND: TableKind<Role, 'list'> = {
  name: 'vehicles',
  vocabulary: {
    id: [
      {
        strength: 60,
        keys: keysOf('id, vehicle, vehicle id, vehicle no, vehicle number, fleet no, fleet number, Fahrzeug'),
      },
      { strength: 52, keys: keysOf('truck, truck no, truck id, unit, unit no, wagon, wagon no, van, code') },
      {
        strength: 46,
        keys: keysOf(
          'registration, reg, reg no, rego, plate, licence plate, license plate, Kennzeichen, name',
        ),
      },
    ],
    count: [
      {
        strength: 60,
        keys: keysOf('count, vehicles, quantity, qty, number of vehicles, trucks, wagons, vans, Anzahl'),
      },
    ],
    kind: [
      ...SYNONYMS.kind,
      { strength: 48, keys: keysOf('type, class, body, body type, category, Typ, Art') },
    ],
    depot: [
      ...SYNONYMS.depot,
      { strength: 40, keys: keysOf('yard, home yard, home, location, site, Standort') },
    ],
  },
  required: [],
  sheetNames: keysOf('vehicles, fleet, trucks'),
  plainLayout: 'list',
  layoutOf: ({ columns, strength }) =>
    Object.keys(columns).length > 0 ? { layout: 'list', score: strength } : undefined,
};

/**
 * Reads a fleet's vehicles, in the table's order. A row with neither id nor count is one unnamed vehicle. Kinds and
 * depots take the fleet's spelling, and may be new to it. A named vehicle keeps what the table has no column for.
 */
export function readVehicleTable(
  bytes: Uint8Array,
  options: TableOptions = {},
  fleet: VehicleContext = {},
): Promise<{ vehicles: VehicleEntry[]; reading: TableReading }> {
  const named = (fleet.vehicles ?? []).flatMap(({ id, ...rest }) =>
    id === undefined ? [] : { id, ...rest },
  );
  const directory = new ConsumerDirectory(named);
  return readTable(
    { bytes, options, consumers: named, fleet },
    () => KIND,
    (found) => {
      const { table, claims, kind } = found;
      joinBlocks(table, kind.vocabulary, []);
      const columns: Columns = weighColumns(table, { claims, required: [], directory });
      if (found.isUnknown) requireColumns(found, columns, ['id']);
      const read = vehicleReader(table, columns, directory, fleet);
      const vehicles = vehicleRows(table, columns, directory).map(read);
      table.reading.rowsRead = vehicles.length;
      // A table with no rows would remove every vehicle, so only a fleet that lists none takes it.
      return { vehicles, reading: table.finish(!fleet.vehicles?.length && table.rows.length === 0) };
    },
  );
}

const isNothing = (cell: Cell): boolean => isBlank(cell) || /^[-–—]$/.test(textOf(cell));

/** Less totals and notes, and with the labels that are given once. */
function vehicleRows(table: Table, { id, count, kind, depot }: Columns, directory: ConsumerDirectory): Row[] {
  repeatDittos(
    table,
    table.rows,
    [kind, depot].filter((column) => column !== undefined),
    () => false,
  );
  const rows = table.rows.filter((row) => {
    const name = cellAt(row, id);
    const isTotal = name === '' ? row.cells.some(mentionsTotal) : isSummary(name) && !directory.has(name);
    // As a row of units under the header.
    const isNote =
      !/\d/.test(textOf(cellAt(row, count))) &&
      [id, kind, depot].every((column) => isNothing(cellAt(row, column)));
    if (isTotal || isNote) table.skip(row, isTotal ? 'total' : 'note');
    return !isTotal && !isNote;
  });
  return withoutSkipped(table, rows);
}

function vehicleReader(
  table: Table,
  columns: Columns,
  directory: ConsumerDirectory,
  fleet: VehicleContext,
): (row: Row) => VehicleEntry {
  const ids = columns.id === undefined ? undefined : new ConsumerIds(table, columns.id, directory, 'vehicle');
  const depots = new DepotIds(table, new ConsumerDirectory(fleet.depots ?? []), true);
  const kinds = new Kinds(table, fleet.kinds);
  const figures = new FigureReader(table, new Set([columns.count]));
  const present = new Map(fleet.vehicles?.map((vehicle) => [vehicle.id, vehicle]));

  return (row) => {
    const at = <Value>(role: Role, read: (column: number) => Value): Value | undefined =>
      isNothing(cellAt(row, columns[role])) && !directory.has(cellAt(row, columns[role]))
        ? undefined
        : read(columns[role] as number);
    const id = at('id', () => ids?.read(row));
    const count =
      at('count', (column) => figures.read(row, column, 0, LIMITS.vehicles)) ??
      (id === undefined && columns.count !== undefined ? 0 : undefined);
    if (id !== undefined && count !== undefined && count !== 1)
      table.refuse(
        row,
        columns.count as number,
        'A row with an id is one vehicle.',
        'Empty the count, or the id.',
      );
    if (columns.count !== undefined && id === undefined && isBlank(cellAt(row, columns.count)))
      table.refuse(row, columns.count, 'Empty.', 'Give a count, or an id.');

    const before = id === undefined ? undefined : present.get(id);
    const kind = columns.kind === undefined ? before?.kind : at('kind', (column) => kinds.read(row, column));
    const stated = at('depot', (column) => depots.read(row, column)) ?? table.options.defaultDepot;
    const depot = stated ?? (columns.depot === undefined ? before?.depot : undefined);
    return {
      ...(id === undefined ? { count: count ?? 1 } : { id }),
      ...(kind !== undefined && { kind }),
      ...(depot !== undefined && { depot }),
    };
  };
}
