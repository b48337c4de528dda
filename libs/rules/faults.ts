import type { FleetFault } from '#documents/fleet-faults.js';
import type { Fleet } from '#documents/fleet.js';
import type { Figures } from '#documents/values.js';
import type { Fault } from './rejection.js';

export function fractionFaults({ units }: Pick<Fleet, 'units'>, byField: Partial<Figures>): Fault[] {
  if (units !== 'whole') return [];
  const remedy = `Round it, or set the fleet's units to "divisible".`;
  return Object.entries(byField)
    .filter(([, value]) => value !== undefined && !Number.isInteger(value))
    .map(([field, value]) => ({ field, value, message: 'Not a whole number of vehicles.', remedy }));
}

/** The figures that are not whole numbers, by their field's full name. */
export function fractionsIn(field: string, figures: Figures): Figures {
  const ids = Object.keys(figures).filter((id) => !Number.isInteger(figures[id]));
  return Object.fromEntries(ids.map((id) => [`${field}.${id}`, figures[id]]));
}

/** Names each field as its sender wrote it, who may have sent only the part that lies `depth` steps in. */
export function asSent(faults: Iterable<FleetFault>, depth: number = 0): Fault[] {
  return Array.from(faults, ({ path, ...fault }) => {
    const steps = path.slice(depth).map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    return { ...fault, field: steps.join('').slice(1) };
  });
}
