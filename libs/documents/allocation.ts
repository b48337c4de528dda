import { z } from 'zod';
import { figureSchema, figuresSchema } from './values.js';

export const loanSchema = z.strictObject({ from: z.string(), to: z.string(), vehicles: figureSchema });
export type Loan = z.infer<typeof loanSchema>;

export const standInsSchema = z
  .array(loanSchema)
  .optional()
  .describe('Vehicles of the kind `from` that were sent where the kind `to` was needed.');
export const hiredSchema = z
  .array(loanSchema)
  .optional()
  .describe('Vehicles that the hirer `from` supplied to the depot `to`.');

export const allocationSchema = z.strictObject({
  sent: figuresSchema.describe('Reserve vehicles that are out with each consumer.'),
  unmet: figuresSchema.describe('Demand left unserved at each consumer.'),
  unusedReserve: figuresSchema.describe('Vehicles still at each depot.'),
  shortfall: figureSchema.describe('The unmet demand, weighted.'),
  withinGuarantee: z
    .boolean()
    .describe("Whether the requests were among those that the plan's `worstCase` covers."),
  loans: z
    .array(loanSchema)
    .optional()
    .describe("The day's loans between depots, if any may be or were made."),
  loanCost: figureSchema.optional().describe('Their cost, which `shortfall` does not include.'),
  standIns: standInsSchema,
  standInCost: figureSchema.optional(),
  hired: hiredSchema,
  hireCost: figureSchema.optional().describe('Of hired vehicles, and of demand that was subcontracted.'),
  held: figuresSchema
    .optional()
    .describe('With look-ahead, by depot: vehicles that are kept for later although someone is waiting.'),
  surplus: figuresSchema
    .optional()
    .describe('Reserve vehicles that are no longer needed where they are, by consumer. Absent if none.'),
  waiting: figuresSchema
    .optional()
    .describe('The part of `unmet` that a vehicle may still serve. Where it is absent, that is all of it.'),
  delivered: figuresSchema.optional().describe('Demand that vehicles served before they left the consumer.'),
  trips: figuresSchema.optional().describe('Vehicles that have come back from each consumer.'),
});
export type Allocation = z.infer<typeof allocationSchema>;

/** All that a day has spent since its morning. */
export function costOf(allocation: Pick<Allocation, 'loanCost' | 'standInCost' | 'hireCost'> | null): number {
  const { loanCost = 0, standInCost = 0, hireCost = 0 } = allocation ?? {};
  return loanCost + standInCost + hireCost;
}
