import { z } from 'zod';

const consumerExplanationSchema = z.object({
  id: z.string(),
  depot: z.string(),
  request: z.number(),
  booked: z.number().optional().describe('The part of `request` that was booked.'),
  carried: z.number().optional().describe('The part that came in from earlier days.'),
  delivered: z.number().optional(),
  settled: z.number().optional().describe('Lost, put off or subcontracted.'),
  waiting: z.number().optional().describe('The part of `unmet` that a vehicle may still serve, if not all.'),
  direct: z.number().describe('Less those that broke down or were called back.'),
  sent: z.number(),
  surplus: z.number().optional().describe('Of those sent, how many are no longer needed there.'),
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
    'overridden',
    'held-for-later',
    'closed',
    'delivered',
    'settled',
    'no-such-kind',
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
  added: z.number().optional().describe('Repaired, hired, or called back from a direct run.'),
  borrowed: z.number().optional(),
  lent: z.number().optional(),
  held: z.number().optional().describe('Of the unused, those kept for later although someone is waiting.'),
  heldFor: z.array(z.string()).optional().describe('The consumers most likely to need them.'),
  heldUntil: z.string().optional().describe("The fleet's `releaseAt`."),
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
