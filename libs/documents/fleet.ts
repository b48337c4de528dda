import { z } from 'zod';
import { LIMITS } from './limits.js';
import { planningOptionsSchema } from './planning-options.js';
import { dateSchema, demandSchema, idSchema, textSchema, timeOfDaySchema, vehiclesSchema } from './values.js';
import { hirerSchema, kindSchema, stockSchema } from './vehicles.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

export const sendingSchema = z.enum(['first-come', 'look-ahead']);
export type Sending = z.infer<typeof sendingSchema>;

const MOST_MINUTES = 1_440;
const factorSchema = z.number().min(LIMITS.smallestFactor).max(LIMITS.largestFactor);

export const depotSchema = z.strictObject({
  id: idSchema,
  name: textSchema.optional(),
  capacity: vehiclesSchema.optional().describe('The most reserve that the depot can hold.'),
  lendsTo: z
    .record(idSchema, demandSchema)
    .optional()
    .describe('The depots that it may lend to, each with the cost of one vehicle, in units of `shortfall`.'),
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
  usualDemand: demandSchema
    .optional()
    .describe('What it asks for on an ordinary day. Plans lean on it until its history says more.'),
  closed: z
    .strictObject({
      weekdays: z.array(z.enum(WEEKDAYS)).max(7).optional(),
      dates: z.array(dateSchema).max(10_000).optional(),
    })
    .optional()
    .describe('Days on which it asks for nothing.'),
  unmet: z
    .enum(['lost', 'carried'])
    .optional()
    .describe('`carried` moves what still waits when a day is over to its next open day. Default: `lost`.'),
  kind: idSchema.optional().describe('The kind of vehicle that it needs. Default: any.'),
  tripDays: z
    .int()
    .min(1)
    .max(LIMITS.tripDays)
    .optional()
    .describe('For how many dates a vehicle that is sent to it is gone, today included. Default: 1.'),
  tripMinutes: z
    .number()
    .positive()
    .max(MOST_MINUTES)
    .optional()
    .describe('How long until a vehicle is back.'),
  waitMinutes: z
    .number()
    .min(0)
    .max(MOST_MINUTES)
    .optional()
    .describe(
      'How long a call waits before it is lost. With 0 it is served at once or never. Default: all day.',
    ),
  onCall: z.boolean().optional().describe('It gets no direct vehicles.'),
});
export type Consumer = z.infer<typeof consumerSchema>;

export const morningSchema = z.strictObject({
  at: timeOfDaySchema,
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
  dayStartsAt: timeOfDaySchema
    .optional()
    .describe('When a date begins. Default: 00:00. With 06:00, 01:00 still belongs to the date before.'),
  demandUnit: textSchema.min(1).max(40).optional().describe('A word such as "pallets".'),
  sending: sendingSchema
    .optional()
    .describe('`look-ahead` keeps vehicles for later callers who need them more. Default: `first-come`.'),
  releaseAt: timeOfDaySchema
    .optional()
    .describe('When whatever look-ahead still holds goes to those who are waiting.'),
  bookingsFirst: z
    .boolean()
    .optional()
    .describe('Booked and carried demand is covered before anything is kept for calls. Default: true.'),
  costUnit: textSchema
    .min(1)
    .max(40)
    .optional()
    .describe('A word such as "EUR", if weights and costs are money.'),
  vehicles: stockSchema.optional().describe('They add up to `size`.'),
  kinds: z.array(kindSchema).max(LIMITS.kinds).optional(),
  hire: z.array(hirerSchema).max(LIMITS.hirers).optional(),
  depots: z.array(depotSchema).max(LIMITS.depots).default([]),
  consumers: z.array(consumerSchema).max(LIMITS.consumers).default([]),
  morning: morningSchema.optional(),
});
export type Fleet = z.infer<typeof fleetFieldsSchema> & { archived?: boolean };

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
