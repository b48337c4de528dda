import { z } from 'zod';
import { planningOptionsSchema } from './planning-options.js';
import { demandByIdSchema, idSchema, textSchema, vehiclesByIdSchema, vehiclesSchema } from './values.js';

const reasonSchema = textSchema.regex(/\S/, 'Say why, for the auditor.');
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

export const requestBatchSchema = z.strictObject({
  requests: demandByIdSchema.describe("Each named consumer's total so far today."),
  allocate: z.boolean().optional().describe('False waits for more requests. Default: true.'),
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
  reason: reasonSchema,
});
export type Recall = z.infer<typeof recallSchema>;

export const breakdownReportSchema = z.strictObject({
  depot: idSchema,
  vehicles: vehicleCountSchema,
  reason: reasonSchema,
});
export type BreakdownReport = z.infer<typeof breakdownReportSchema>;

export const closingSchema = z.strictObject({ reason: reasonSchema.optional() });
export type Closing = z.infer<typeof closingSchema>;
