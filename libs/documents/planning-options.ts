import { z } from 'zod';
import { LIMITS } from './limits.js';
import { demandByIdSchema, demandSchema, idSchema, vehiclesByIdSchema, vehiclesSchema } from './values.js';
import { stockSchema } from './vehicles.js';

export const DEFAULT_TIME_LIMIT_SECONDS = 60;

export const methodSchema = z.enum(['auto', 'minimax', 'classic', 'history', 'proportional']);
export type Method = z.infer<typeof methodSchema>;

export const rangesSchema = z.record(
  idSchema,
  z.strictObject({ min: demandSchema.optional(), max: demandSchema.optional() }),
);
export type Ranges = z.infer<typeof rangesSchema>;

export const planningOptionsSchema = z.strictObject({
  totalDemand: demandSchema
    .optional()
    .describe("The day's total. If absent: the day's forecast, else an estimate from history."),
  fleetSize: vehiclesSchema.optional().describe("Vehicles available on this day, if not the fleet's size."),
  method: methodSchema
    .optional()
    .describe(
      '`auto`, the default, is `history` if there is earlier demand or a `usualDemand`, else `minimax`.',
    ),
  ranges: z
    .union([z.literal('history'), rangesSchema])
    .optional()
    .describe('The least and most that each consumer may ask for, or "history" to learn them.'),
  pinned: z
    .strictObject({ direct: vehiclesByIdSchema.optional(), reserve: vehiclesByIdSchema.optional() })
    .optional()
    .describe('Numbers that the plan must keep.'),
  hedge: z
    .number()
    .min(0)
    .max(LIMITS.largestFactor)
    .optional()
    .describe('For `history`: how far the worst case may exceed the best possible, as a fraction.'),
  timeLimitSeconds: z
    .number()
    .positive()
    .max(LIMITS.timeLimitSeconds)
    .optional()
    .describe(`When it runs out, the best plan so far is the result. Default ${DEFAULT_TIME_LIMIT_SECONDS}.`),
});
export type PlanningOptions = z.infer<typeof planningOptionsSchema>;

/** The options, with what the day itself brings to its plan. */
export const dayOptionsSchema = planningOptionsSchema.extend({
  vehicles: stockSchema.optional().describe("The day's opening stock, in place of the fleet's `vehicles`."),
  bookings: demandByIdSchema
    .optional()
    .describe('What is booked and not settled. Absent if the book is unknown.'),
  carried: demandByIdSchema.optional().describe('What came in from earlier days and is not settled.'),
  unattended: z
    .literal(true)
    .optional()
    .describe('Nobody is there to mend pins that cannot be met, so the plan comes as near as it can.'),
});
export type DayOptions = z.infer<typeof dayOptionsSchema>;
