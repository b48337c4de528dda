import { z } from 'zod';
import { addIssue } from './parse-document.js';
import { planningOptionsSchema } from './planning-options.js';
import {
  demandByIdSchema,
  idSchema,
  textSchema,
  timeOfDaySchema,
  vehiclesByIdSchema,
  vehiclesSchema,
} from './values.js';

export const reasonSchema = textSchema.regex(/\S/, 'Say why, for the auditor.');
const vehicleCountSchema = vehiclesSchema.positive().default(1);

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
    reason: reasonSchema,
  });
export type ManualPlan = z.infer<typeof manualPlanSchema>;

export const planChoiceSchema = z.union([draftChoiceSchema, manualPlanSchema]);
export type PlanChoice = z.infer<typeof planChoiceSchema>;

const totalsSchema = demandByIdSchema.describe("Each named consumer's total so far today.");
const expectedSchema = demandByIdSchema
  .optional()
  .describe('The totals that you saw. A difference gets 409.');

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

export const recallSchema = z.strictObject({
  consumer: idSchema,
  vehicles: vehicleCountSchema,
  direct: z.boolean().optional().describe("True for direct vehicles, which then join the depot's reserve."),
  reason: reasonSchema,
});
export type Recall = z.infer<typeof recallSchema>;

export const breakdownReportSchema = z
  .strictObject({
    depot: idSchema.optional().describe('For vehicles that wait there.'),
    consumer: idSchema.optional().describe('For its direct vehicles.'),
    vehicles: vehicleCountSchema,
    reason: reasonSchema,
  })
  .superRefine(({ depot, consumer }, context) => {
    if ((depot === undefined) !== (consumer === undefined)) return;
    const remedy = 'Give `depot` for waiting vehicles, or `consumer` for direct ones.';
    addIssue(context, ['depot'], depot === undefined ? 'Missing.' : 'Not with `consumer`.', remedy);
  });
export type BreakdownReport = z.infer<typeof breakdownReportSchema>;

export const closingSchema = z.strictObject({ reason: reasonSchema.optional() });
export type Closing = z.infer<typeof closingSchema>;

export const additionSchema = z.strictObject({
  depot: idSchema,
  vehicles: vehicleCountSchema,
  reason: reasonSchema,
});
export type Addition = z.infer<typeof additionSchema>;

export const lendingSchema = z.strictObject({
  from: idSchema,
  to: idSchema,
  vehicles: vehicleCountSchema,
  reason: reasonSchema,
});
export type Lending = z.infer<typeof lendingSchema>;

export const correctionSchema = z.strictObject({
  requests: totalsSchema,
  expected: expectedSchema,
  reason: reasonSchema,
});
export type Correction = z.infer<typeof correctionSchema>;

/** The body of a command that needs nothing but its reason. */
export const reasonedSchema = z.strictObject({ reason: reasonSchema });
export type Reasoned = z.infer<typeof reasonedSchema>;
