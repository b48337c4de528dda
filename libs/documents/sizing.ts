import { z } from 'zod';
import { LIMITS } from './limits.js';
import { planSchema } from './plan.js';
import { planningOptionsSchema } from './planning-options.js';
import { vehiclesSchema } from './values.js';

export const DEFAULT_SIZING_SECONDS = 10;
export const DEFAULT_SIZING_POINTS = 7;
const MOST_POINTS = 100;

const targetSchema = z.strictObject({
  worstCase: z.number().min(0).optional(),
  expectedShortfall: z.number().min(0).optional(),
});
export type SizingTarget = z.infer<typeof targetSchema>;

export const sizingRequestSchema = planningOptionsSchema.omit({ fleetSize: true }).extend({
  timeLimitSeconds: z
    .number()
    .positive()
    .max(LIMITS.timeLimitSeconds)
    .optional()
    .describe(`For all the sizes together. Default ${DEFAULT_SIZING_SECONDS}.`),
  sizes: z
    .array(vehiclesSchema)
    .min(1)
    .max(MOST_POINTS)
    .optional()
    .describe('The sizes to plan, in place of `from`, `to` and `points`.'),
  from: vehiclesSchema.optional().describe("The curve's smallest size. Default: half the fleet's size."),
  to: vehiclesSchema.optional().describe("The curve's largest size. Default: twice the fleet's size."),
  points: z
    .int()
    .min(2)
    .max(MOST_POINTS)
    .optional()
    .describe(`How many evenly spaced sizes. Default ${DEFAULT_SIZING_POINTS}.`),
  target: targetSchema
    .optional()
    .describe('The most shortfall to accept. Asks for the smallest fleet that keeps to it.'),
});
export type SizingRequest = z.infer<typeof sizingRequestSchema>;

const sizingPointSchema = planSchema.pick({
  fleetSize: true,
  worstCase: true,
  lowerBound: true,
  expectedShortfall: true,
});
export type SizingPoint = z.infer<typeof sizingPointSchema>;

export const sizingResultSchema = z.object({
  method: planSchema.shape.method,
  totalDemand: z.number(),
  curve: z
    .array(sizingPointSchema)
    .describe("The bounds of the method's plan for each size, smallest first."),
  target: targetSchema.optional(),
  smallest: sizingPointSchema
    .nullable()
    .optional()
    .describe('With a target: the smallest fleet found whose plan meets it, or null if none was.'),
  stoppedEarly: z
    .boolean()
    .optional()
    .describe(
      'The time limit or a cancel came first, so sizes may be missing and `smallest` may be too large.',
    ),
});
export type SizingResult = z.infer<typeof sizingResultSchema>;
