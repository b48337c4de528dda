import { z } from 'zod';
import { figuresSchema } from './values.js';

export const loanSchema = z.object({ from: z.string(), to: z.string(), vehicles: z.number() });
export type Loan = z.infer<typeof loanSchema>;

export const allocationSchema = z.object({
  sent: figuresSchema.describe('Reserve vehicles sent to each consumer.'),
  unmet: figuresSchema.describe('Demand left unserved at each consumer.'),
  unusedReserve: figuresSchema.describe('Vehicles still at each depot.'),
  shortfall: z.number().describe('The unmet demand, weighted.'),
  withinGuarantee: z
    .boolean()
    .describe("Whether the requests were among those that the plan's `worstCase` covers."),
  loans: z
    .array(loanSchema)
    .optional()
    .describe("The day's loans between depots, if any may be or were made."),
  loanCost: z.number().optional().describe('Their cost, which `shortfall` does not include.'),
  held: figuresSchema
    .optional()
    .describe('With look-ahead, by depot: vehicles that are kept for later although someone is waiting.'),
  surplus: figuresSchema
    .optional()
    .describe('Reserve vehicles that are no longer needed where they are, by consumer. Absent if none.'),
});
export type Allocation = z.infer<typeof allocationSchema>;
