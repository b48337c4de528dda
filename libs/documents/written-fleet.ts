import type { z } from 'zod';
import { fleetFaults } from './fleet-faults.js';
import { fleetFieldsSchema, type Fleet } from './fleet.js';
import { addIssue } from './parse-document.js';
import { vehiclesSchema } from './values.js';
import { sizeOf } from './vehicles.js';

/** As a user writes it: a fleet that lists its vehicles need not add them up. */
export const writtenFleetSchema = fleetFieldsSchema.extend({ size: vehiclesSchema.optional() });
type WrittenFleet = z.infer<typeof writtenFleetSchema>;

export const fleetSchema = writtenFleetSchema.superRefine(checkFleet).transform(withSize);

export function checkFleet(fleet: WrittenFleet, context: z.RefinementCtx): void {
  if (fleet.size === undefined && !fleet.vehicles)
    addIssue(context, ['size'], 'Missing.', 'Give the number of vehicles, or list them in `vehicles`.');
  for (const { path, message, remedy } of fleetFaults(withSize(fleet)))
    addIssue(context, path, message, remedy);
}

export function withSize(fleet: WrittenFleet): Fleet {
  return { ...fleet, size: fleet.size ?? sizeOf(fleet.vehicles ?? []) };
}
