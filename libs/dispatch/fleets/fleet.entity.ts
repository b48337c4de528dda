import { EntitySchema } from 'typeorm';
import type { Fleet, Morning } from '#documents/fleet.js';

export interface FleetRow {
  id: string;
  version: number;
  name: string | null;
  size: number;
  units: Fleet['units'];
  timeZone: string;
  morning: Morning | null;
}

export const FleetEntity = new EntitySchema<FleetRow>({
  name: 'fleets',
  columns: {
    id: { type: 'text', primary: true },
    version: { type: 'integer' },
    name: { type: 'text', nullable: true },
    size: { type: 'double precision' },
    units: { type: 'text' },
    timeZone: { type: 'text', name: 'time_zone' },
    morning: { type: 'json', nullable: true },
  },
});

/** A fleet without its lists. */
export function fieldsOf({
  name,
  size,
  units,
  timeZone,
  morning,
}: FleetRow): Omit<Fleet, 'depots' | 'consumers'> {
  return { ...(name !== null && { name }), size, units, timeZone, ...(morning && { morning }) };
}
