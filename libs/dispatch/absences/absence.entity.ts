import { EntitySchema, IsNull, LessThanOrEqual, MoreThanOrEqual, Or, type EntityManager } from 'typeorm';
import type { Absence } from '#documents/absence.js';
import type { Recorded } from '#event-log/event.js';
import type { AbsenceFact } from '../log/events.js';

type AbsenceRow = { [Field in keyof Absence]-?: Absence[Field] | null } & { fleet: string };

export const AbsenceEntity = new EntitySchema<AbsenceRow>({
  name: 'absences',
  columns: {
    fleet: { type: 'text', primary: true },
    id: { type: 'integer', primary: true },
    vehicle: { type: 'text', nullable: true },
    vehicles: { type: 'double precision' },
    kind: { type: 'text', nullable: true },
    depot: { type: 'text', nullable: true },
    from: { type: 'date', name: 'first_date' },
    to: { type: 'date', name: 'last_date', nullable: true },
    reason: { type: 'text' },
    breakdown: { type: 'integer', nullable: true },
  },
});

/** Those that touch these dates, in the order that they were entered. */
export async function readAbsences(
  manager: EntityManager,
  fleet: string,
  from?: string,
  to?: string,
): Promise<Absence[]> {
  const rows = await manager.find(AbsenceEntity, {
    where: {
      fleet,
      ...(to && { from: LessThanOrEqual(to) }),
      ...(from && { to: Or(IsNull(), MoreThanOrEqual(from)) }),
    },
    order: { id: 'ASC' },
  });
  return rows.map(
    ({ fleet: _, ...row }) =>
      Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Absence,
  );
}

export async function projectAbsence(
  manager: EntityManager,
  { stream: fleet, position, type, data }: Recorded<AbsenceFact>,
): Promise<void> {
  if (type === 'AbsenceRecorded') await manager.insert(AbsenceEntity, { fleet, id: position, ...data });
  else await manager.delete(AbsenceEntity, { fleet, id: data.id });
}
