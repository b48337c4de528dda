import type { Fleet } from '#documents/fleet.js';
import type { VehicleBoard } from '#documents/vehicles.js';
import type { OutgoingTable } from '#tables/write-table.js';

/** It can be changed, and sent back. */
export function vehicleSheet({ vehicles, size }: Fleet): OutgoingTable {
  return {
    name: 'Vehicles',
    columns: ['id', 'count', 'kind', 'depot'],
    rows: (vehicles ?? [{ count: size }]).map(({ id, count = 1, kind, depot }) => [
      id ?? null,
      count,
      kind ?? null,
      depot ?? null,
    ]),
  };
}

export function vehicleBoardSheet({ items }: VehicleBoard, date: string): OutgoingTable {
  const fields = [
    'name',
    'vehicles',
    'kind',
    'depot',
    'state',
    'consumer',
    'hirer',
    'dueBack',
    'until',
    'reason',
  ] as const;
  return {
    name: `Vehicles ${date}`,
    columns: ['id', 'count', ...fields.slice(2)],
    rows: items.map((entry) => fields.map((field) => entry[field] ?? null)),
  };
}
