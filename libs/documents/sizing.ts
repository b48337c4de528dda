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
  servedShare: z
    .number()
    .min(0)
    .max(1, 'Give a share from 0 to 1, such as 0.95 for 95%.')
    .optional()
    .describe('The least share of demand to serve, such as 0.95.'),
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
    .describe(
      'The most shortfall to accept, or the least to serve. Asks for the smallest fleet that meets it.',
    ),
});
export type SizingRequest = z.infer<typeof sizingRequestSchema>;

const sizingPointSchema = planSchema
  .pick({
    fleetSize: true,
    worstCase: true,
    lowerBound: true,
    expectedShortfall: true,
  })
  .extend({
    servedShare: z
      .number()
      .optional()
      .describe('The share of demand served on the days that history expects, from 0 to 1 and unweighted.'),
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
