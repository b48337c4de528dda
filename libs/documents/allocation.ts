import { z } from 'zod';
import { figuresSchema } from './values.js';

export const allocationSchema = z.object({
  sent: figuresSchema.describe('Reserve vehicles sent to each consumer.'),
  unmet: figuresSchema.describe('Demand left unserved at each consumer.'),
  unusedReserve: figuresSchema.describe('Vehicles still at each depot.'),
  shortfall: z.number().describe('The unmet demand, weighted.'),
  withinGuarantee: z
    .boolean()
    .describe("Whether the requests were among those that the plan's `worstCase` covers."),
});
export type Allocation = z.infer<typeof allocationSchema>;
