import { EntitySchema } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';

/** A fleet without its lists. */
export type FleetFields = Omit<Fleet, 'depots' | 'consumers'>;

type Columns = {
  [Field in keyof FleetFields]-?: undefined extends FleetFields[Field]
    ? NonNullable<FleetFields[Field]> | null
    : FleetFields[Field];
};

export type FleetRow = Columns & { id: string; version: number };

export const FleetEntity = new EntitySchema<FleetRow>({
  name: 'fleets',
  columns: {
    id: { type: 'text', primary: true },
    version: { type: 'integer' },
    name: { type: 'text', nullable: true },
    size: { type: 'double precision' },
    units: { type: 'text' },
    timeZone: { type: 'text', name: 'time_zone' },
    dayStartsAt: { type: 'text', name: 'day_starts_at', nullable: true },
    demandUnit: { type: 'text', name: 'demand_unit', nullable: true },
    sending: { type: 'text', nullable: true },
    releaseAt: { type: 'text', name: 'release_at', nullable: true },
    bookingsFirst: { type: 'boolean', name: 'bookings_first', nullable: true },
    costUnit: { type: 'text', name: 'cost_unit', nullable: true },
    vehicles: { type: 'json', nullable: true },
    kinds: { type: 'json', nullable: true },
    hire: { type: 'json', nullable: true },
    morning: { type: 'json', nullable: true },
    archived: { type: 'boolean' },
  },
});

const UNSET = Object.fromEntries(Object.keys(FleetEntity.options.columns).map((column) => [column, null]));

export function rowOf(id: string, version: number, { depots, consumers, ...fields }: Fleet): FleetRow {
  return { ...UNSET, archived: false, ...fields, id, version } as FleetRow;
}

export function fieldsOf({ id, version, archived, ...columns }: FleetRow): FleetFields {
  const fields = Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== null));
  return { ...fields, ...(archived && { archived }) } as FleetFields;
}
