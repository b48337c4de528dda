import { z } from 'zod';
import { backtestRequestSchema } from './backtest.js';
import { LIMITS } from './limits.js';
import { checkPeriod } from './period.js';
import { planSchema } from './plan.js';
import { planningOptionsSchema } from './planning-options.js';
import { dateSchema, demandSchema, figuresSchema, vehiclesSchema } from './values.js';

const DEFAULT_SIZING_SECONDS = 10;
const DEFAULT_SECONDS_OVER_DATES = 60;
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

const { arrivals, sending, withholdTotal, bookings } = backtestRequestSchema.shape;
const overSchema = z
  .strictObject({ from: dateSchema, to: dateSchema, arrivals, sending, withholdTotal, bookings })
  .superRefine(checkPeriod);

export const sizingRequestSchema = planningOptionsSchema.omit({ fleetSize: true }).extend({
  timeLimitSeconds: z
    .number()
    .positive()
    .max(LIMITS.timeLimitSeconds)
    .optional()
    .describe(
      `For all the sizes together. Default ${DEFAULT_SIZING_SECONDS}, or ${DEFAULT_SECONDS_OVER_DATES} with \`over\`.`,
    ),
  over: overSchema.optional().describe('Sizes the fleet for these recorded dates, as a backtest plays them.'),
  vehicleCost: demandSchema
    .optional()
    .describe("Of owning one vehicle for a day, in the fleet's `costUnit`."),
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

export function secondsFor({ timeLimitSeconds, over }: SizingRequest): number {
  return timeLimitSeconds ?? (over ? DEFAULT_SECONDS_OVER_DATES : DEFAULT_SIZING_SECONDS);
}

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
    byKind: figuresSchema.optional().describe('How many of the vehicles are of each kind.'),
    meanCost: z.number().optional().describe('Of loans, stand-ins and hiring, a day.'),
    totalCost: z
      .number()
      .optional()
      .describe('With a `costUnit`: a day’s shortfall, `meanCost` and `vehicleCost` for each vehicle.'),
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
  cheapest: sizingPointSchema
    .optional()
    .describe('With `vehicleCost`: the fleet found with the least `totalCost`.'),
  over: z
    .object({ from: z.string(), to: z.string(), days: z.int() })
    .optional()
    .describe('The dates that were played. The bounds and the total are those of the busiest.'),
  stoppedEarly: z
    .boolean()
    .optional()
    .describe(
      'The time limit or a cancel came first, so sizes may be missing and `smallest` may be too large.',
    ),
});
export type SizingResult = z.infer<typeof sizingResultSchema>;
