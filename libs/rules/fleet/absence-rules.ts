import type { Absence, AbsenceRequest } from '#documents/absence.js';
import { knownKind } from '#documents/fleet-faults.js';
import type { Fleet } from '#documents/fleet.js';
import { asSent, fractionFaults } from '../faults.js';
import { invalid, rejectIfAny } from '../rejection.js';

/** Rejects an absence of vehicles that the fleet cannot have. */
export function checkAbsence(
  { vehicle, vehicles, kind, depot, from, to = from }: AbsenceRequest,
  fleet: Fleet,
): void {
  rejectIfAny([...fractionFaults(fleet, { vehicles }), ...asSent(knownKind(fleet, ['kind'], kind))]);
  if (to < from) throw invalid('to', to, 'Before the first day.', `Give ${from} or later.`);
  if (depot !== undefined && !fleet.depots.some(({ id }) => id === depot))
    throw invalid('depot', depot, 'The fleet has no such depot.', 'Check its spelling.');
  if (vehicle !== undefined && !fleet.vehicles?.some(({ id }) => id === vehicle))
    throw invalid('vehicle', vehicle, 'The fleet has no such vehicle.', 'Take a name from GET …/vehicles.');
  if (vehicles > fleet.size)
    throw invalid('vehicles', vehicles, 'More than the fleet has.', `Give at most ${fleet.size}.`);
}

export function isAwayOn({ from, to }: Pick<Absence, 'from' | 'to'>, date: string): boolean {
  return from <= date && (to === undefined || date <= to);
}
