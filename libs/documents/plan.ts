import { z } from 'zod';
import { rangesSchema } from './planning-options.js';
import { dateSchema, figuresSchema } from './values.js';

export const planSchema = z.object({
  method: z
    .enum(['minimax', 'classic', 'history', 'proportional', 'manual'])
    .describe('What was really used.'),
  totalDemand: z.number(),
  totalDemandEstimated: z
    .boolean()
    .optional()
    .describe(
      'No total was given, so `totalDemand`, for which `worstCase` holds, is an estimate from history.',
    ),
  fleetSize: z.number(),
  direct: figuresSchema.describe('Vehicles sent straight to each consumer.'),
  reserve: figuresSchema.describe('Vehicles held at each depot.'),
  worstCase: z
    .number()
    .describe('A proved ceiling on the shortfall, for all requests that fit the total and the ranges.'),
  witness: figuresSchema.describe('The worst such requests found. Zeros are left out.'),
  lowerBound: z.number().describe('No plan with the same options has a lower worst case.'),
  solverWorstCase: z
    .number()
    .optional()
    .describe('For a hand-made plan: the worst case of the minimax plan for the same options.'),
  expectedShortfall: z.number().optional().describe('The mean over the history used, where there is one.'),
  likely: z
    .object({ confidence: z.number(), shortfall: z.number(), servedShare: z.number() })
    .optional()
    .describe('A forecast: on nine days in ten, no worse than this. Absent with too little history.'),
  history: z
    .object({ from: dateSchema, to: dateSchema, days: z.int() })
    .optional()
    .describe('The earlier days with any demand that the plan learned from.'),
  ranges: rangesSchema.optional().describe('The ranges, stated or learned, within which `worstCase` holds.'),
  stoppedEarly: z.boolean().optional().describe('The time limit or a cancel ended the search.'),
});
export type Plan = z.infer<typeof planSchema>;
