import { z } from 'zod';
import { dayOptionsSchema } from './planning-options.js';
import { dateSchema, demandByIdSchema, demandSchema, idSchema, timeOfDaySchema } from './values.js';
import { fleetSchema } from './written-fleet.js';

export const callSchema = z.strictObject({
  at: timeOfDaySchema.describe("By the fleet's clock."),
  consumer: idSchema,
  demand: demandSchema.describe('What this call added.'),
  booked: z.literal(true).optional().describe('It was ordered before the day began.'),
});
export type Call = z.infer<typeof callSchema>;

export const historyDaySchema = z.strictObject({
  date: dateSchema,
  requests: demandByIdSchema,
  booked: demandByIdSchema
    .optional()
    .describe(
      'The part of `requests` that was ordered before the day began. Without it, the split is unknown.',
    ),
  calls: z.array(callSchema).optional().describe('How the requests came, in order, where times are known.'),
});
export type HistoryDay = z.infer<typeof historyDaySchema>;

/** Everything that one plan depends on. */
export const problemSchema = z.strictObject({
  fleet: fleetSchema,
  ...dayOptionsSchema.shape,
  date: dateSchema
    .optional()
    .describe('The day being planned. Default: the day after the last in `history`.'),
  history: z.array(historyDaySchema).optional(),
});
export type Problem = z.infer<typeof problemSchema>;

export const problemFileSchema = problemSchema.extend({ requests: demandByIdSchema.optional() });
