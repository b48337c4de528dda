import { EntitySchema } from 'typeorm';
import type { Fleet } from '#rules/v2/schemas.js';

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
    morning: { type: 'json', nullable: true },
    archived: { type: 'boolean' },
  },
});

export function rowOf(id: string, version: number, { depots, consumers, ...fields }: Fleet): FleetRow {
  const unset = {
    name: null,
    dayStartsAt: null,
    demandUnit: null,
    sending: null,
    releaseAt: null,
    morning: null,
  };
  return { id, version, ...unset, archived: false, ...fields };
}

export function fieldsOf({ id, version, ...columns }: FleetRow): FleetFields {
  return Object.fromEntries(
    Object.entries(columns).filter(([, value]) => value !== null && value !== false),
  ) as FleetFields;
}
