import { z } from 'zod';
import { addIssue } from './parse-document.js';
import { planningOptionsSchema } from './planning-options.js';
import {
  dateSchema,
  demandByIdSchema,
  demandSchema,
  idSchema,
  reasonSchema,
  textSchema,
  timeOfDaySchema,
  vehiclesByIdSchema,
} from './values.js';

const draftChoiceSchema = z.strictObject({
  run: z.guid('Give the id of a run of this day.'),
  reason: reasonSchema.optional(),
});
export type DraftChoice = z.infer<typeof draftChoiceSchema>;

const manualPlanSchema = planningOptionsSchema
  .pick({ totalDemand: true, fleetSize: true, ranges: true })
  .extend({
    direct: vehiclesByIdSchema.default({}).describe('Consumers left out get none.'),
    reserve: vehiclesByIdSchema.default({}).describe('Depots left out hold none.'),
    reserveByKind: z
      .record(idSchema, vehiclesByIdSchema)
      .optional()
      .describe('The reserve by depot and kind.'),
    reason: reasonSchema,
  });
export type ManualPlan = z.infer<typeof manualPlanSchema>;

export const planChoiceSchema = z.union([draftChoiceSchema, manualPlanSchema]);
export type PlanChoice = z.infer<typeof planChoiceSchema>;

const totalsSchema = demandByIdSchema.describe("Each named consumer's total so far today.");
const expectedSchema = demandByIdSchema
  .optional()
  .describe('The totals that you saw. A difference gets 409.');
const noteSchema = textSchema.optional().describe('A load number or a remark.');

export const requestBatchSchema = z
  .strictObject({
    requests: totalsSchema.optional(),
    add: demandByIdSchema.optional().describe("What to add to each named consumer's total."),
    expected: expectedSchema,
    allocate: z.boolean().optional().describe('False waits for more requests. Default: true.'),
    serve: z
      .enum(['everyone', 'callers'])
      .optional()
      .describe('`callers` sends only to the consumers named here. Default: everyone who waits.'),
    at: timeOfDaySchema.optional().describe("When the call came, by the fleet's clock, if not just now."),
    note: noteSchema,
  })
  .superRefine(({ requests, add }, context) => {
    if (!requests && !add) addIssue(context, ['requests'], 'Missing.', 'Give `requests`, `add`, or both.');
  });
export type RequestBatch = z.infer<typeof requestBatchSchema>;

export const overrideSchema = z.strictObject({
  sent: vehiclesByIdSchema.describe("Each named consumer's reserve vehicles today, in all."),
  reason: reasonSchema,
});
export type Override = z.infer<typeof overrideSchema>;

export const bookingBatchSchema = z
  .strictObject({
    bookings: demandByIdSchema.optional().describe("Each named consumer's bookings for the day, in all."),
    add: demandByIdSchema.optional().describe("What to add to each named consumer's bookings."),
    expected: expectedSchema,
    note: noteSchema,
  })
  .superRefine(({ bookings, add }, context) => {
    if (!bookings && !add) addIssue(context, ['bookings'], 'Missing.', 'Give `bookings`, `add`, or both.');
  });
export type BookingBatch = z.infer<typeof bookingBatchSchema>;

const settlingSchema = z.strictObject({
  consumer: idSchema,
  demand: demandSchema.positive().optional().describe('Default: all that waits.'),
  as: z.enum(['lost', 'carried', 'subcontracted']),
  to: dateSchema.optional().describe("For `carried`. Default: the consumer's next open day."),
  cost: demandSchema.optional().describe('For `subcontracted`: the price of all of it. Default: 0.'),
});
export type Settling = z.infer<typeof settlingSchema>;

export const settlementRequestSchema = settlingSchema.extend({ reason: reasonSchema });
export type SettlementRequest = z.infer<typeof settlementRequestSchema>;

export const closingSchema = z.strictObject({
  reason: reasonSchema.optional(),
  settlements: z.array(settlingSchema).max(1_000).optional().describe('To make first, in the same step.'),
});
export type Closing = z.infer<typeof closingSchema>;

export const correctionSchema = z.strictObject({
  requests: totalsSchema,
  expected: expectedSchema,
  reason: reasonSchema,
});
export type Correction = z.infer<typeof correctionSchema>;

/** The body of a command that needs nothing but its reason. */
export const reasonedSchema = z.strictObject({ reason: reasonSchema });
export type Reasoned = z.infer<typeof reasonedSchema>;
