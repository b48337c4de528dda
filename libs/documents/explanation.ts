import { z } from 'zod';

const consumerExplanationSchema = z.object({
  id: z.string(),
  depot: z.string(),
  request: z.number(),
  direct: z.number(),
  sent: z.number(),
  unmet: z.number(),
  shortfall: z.number().describe('The unmet demand, weighted.'),
  reason: z.enum([
    'no-request',
    'covered-in-the-morning',
    'covered-by-reserve',
    'reserve-cannot-help',
    'not-yet-sent',
    'outranked',
    'depot-empty',
  ]),
  outrankedBy: z
    .array(z.string())
    .describe("Up to ten consumers at which the depot's vehicles save at least as much, the most first."),
  sentence: z.string(),
});
export type ConsumerExplanation = z.infer<typeof consumerExplanationSchema>;

const depotExplanationSchema = z.object({
  id: z.string(),
  reserve: z.number(),
  brokenDown: z.number(),
  sent: z.number(),
  unused: z.number(),
  oneMoreVehicleSaves: z.number().describe('How much lower the shortfall would be with one more in reserve.'),
  sentence: z.string(),
});
export type DepotExplanation = z.infer<typeof depotExplanationSchema>;

export const explanationSchema = z.object({
  shortfall: z.number(),
  consumers: z.array(consumerExplanationSchema),
  depots: z.array(depotExplanationSchema),
});
export type Explanation = z.infer<typeof explanationSchema>;
