import { z } from 'zod';
import { LIMITS } from './limits.js';
import { addIssue } from './parse-document.js';
import { planningOptionsSchema } from './planning-options.js';
import { dateSchema, idSchema, textSchema, vehiclesSchema } from './values.js';

const factorSchema = z.number().min(LIMITS.smallestFactor).max(LIMITS.largestFactor);

export const depotSchema = z.strictObject({
  id: idSchema,
  name: textSchema.optional(),
  capacity: vehiclesSchema.optional().describe('The most reserve that the depot can hold.'),
});
export type Depot = z.infer<typeof depotSchema>;

export const consumerSchema = z.strictObject({
  id: idSchema,
  name: textSchema.optional(),
  depot: idSchema,
  weight: factorSchema.describe('The cost of one unit of demand left unmet.'),
  directRate: factorSchema.describe('Demand served by a vehicle sent in the morning.'),
  reserveRate: z
    .number()
    .min(0)
    .max(LIMITS.largestFactor)
    .describe('Demand served by a vehicle sent later, from the depot. At most `directRate`.'),
});
export type Consumer = z.infer<typeof consumerSchema>;

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

export const morningSchema = z.strictObject({
  at: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Give a local time as HH:MM, such as "05:30".'),
  weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(7).optional().describe('The days to plan. Default: all.'),
  skipDates: z.array(dateSchema).max(10_000).optional().describe('Dates to leave unplanned.'),
  ...planningOptionsSchema.shape,
});
export type Morning = z.infer<typeof morningSchema>;

/** A fleet's fields, without the rules that relate them. */
export const fleetFieldsSchema = z.strictObject({
  name: textSchema.optional(),
  size: vehiclesSchema,
  units: z.enum(['whole', 'divisible']).default('whole'),
  timeZone: z
    .string()
    .refine(isTimeZone, {
      error: 'Unknown time zone.',
      params: { remedy: 'Use a name such as "Europe/Berlin".' },
    })
    .default('UTC'),
  depots: z.array(depotSchema).max(LIMITS.depots).default([]),
  consumers: z.array(consumerSchema).max(LIMITS.consumers).default([]),
  morning: morningSchema.optional(),
});
export type Fleet = z.infer<typeof fleetFieldsSchema>;

export const fleetSchema = fleetFieldsSchema.superRefine(checkFleet);

export function checkFleet(fleet: Fleet, context: z.RefinementCtx): void {
  const requireWhole = (path: PropertyKey[], vehicles: number | undefined): void => {
    if (fleet.units !== 'whole' || vehicles === undefined || Number.isInteger(vehicles)) return;
    addIssue(context, path, 'Not a whole number of vehicles.', 'Round it, or set units to "divisible".');
  };
  requireWhole(['size'], fleet.size);
  fleet.depots.forEach((depot, index) => requireWhole(['depots', index, 'capacity'], depot.capacity));

  const depotIds = uniqueIds(fleet, 'depots', context);
  uniqueIds(fleet, 'consumers', context);
  fleet.consumers.forEach(({ depot, directRate, reserveRate }, index) => {
    const refuse = (field: string, message: string, remedy: string): void =>
      addIssue(context, ['consumers', index, field], message, remedy);
    if (!depotIds.has(depot)) refuse('depot', 'No such depot.', 'Add the depot, or name one that exists.');
    if (reserveRate > directRate) {
      refuse(
        'reserveRate',
        'A vehicle sent later cannot serve more.',
        `Give at most directRate, ${directRate}.`,
      );
    } else if (reserveRate > 0 && reserveRate < LIMITS.smallestFactor) {
      refuse('reserveRate', 'Too small.', `Give 0, or at least ${LIMITS.smallestFactor}.`);
    }
  });
}

function uniqueIds(fleet: Fleet, list: 'depots' | 'consumers', context: z.RefinementCtx): Set<string> {
  const ids = new Set<string>();
  fleet[list].forEach(({ id }, index) => {
    if (ids.has(id))
      addIssue(context, [list, index, 'id'], 'This id is used twice.', 'Give each its own id.');
    ids.add(id);
  });
  return ids;
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
