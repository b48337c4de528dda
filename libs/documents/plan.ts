import { z } from 'zod';
import { hiredSchema, loanSchema, standInsSchema } from './allocation.js';
import { dayOptionsSchema } from './planning-options.js';
import { dateSchema, figureSchema, figuresSchema, reasonSchema, textSchema } from './values.js';
import { placementSchema } from './vehicles.js';

const shareSchema = figureSchema.max(1);
const rangesSchema = z.record(z.string(), z.strictObject({ min: figureSchema, max: figureSchema }).partial());

export const planSchema = z.strictObject({
  method: z
    .enum(['minimax', 'classic', 'history', 'proportional', 'manual'])
    .describe('What was really used.'),
  totalDemand: figureSchema,
  totalDemandEstimated: z
    .boolean()
    .optional()
    .describe(
      'No total was given, so `totalDemand`, for which `worstCase` holds, is an estimate from history.',
    ),
  bookings: figuresSchema.optional().describe('Those that it was made for. Absent if the book was unknown.'),
  carried: figuresSchema.optional().describe('The carried demand that it was made for.'),
  fleetSize: figureSchema.describe("The fleet's own vehicles on this day, without those that are hired."),
  direct: figuresSchema.describe('Vehicles sent straight to each consumer.'),
  reserve: figuresSchema.describe('Vehicles held at each depot.'),
  reserveByKind: z.record(z.string(), figuresSchema).optional().describe('The same, by depot and kind.'),
  placements: z
    .array(placementSchema)
    .optional()
    .describe('Which vehicles go where, if they have depots, kinds or names, or some are hired.'),
  away: z.array(z.string()).optional().describe("The fleet's named vehicles that it does without."),
  loans: z.array(loanSchema).optional().describe('The vehicles that the morning moves between depots.'),
  standIns: standInsSchema,
  hired: hiredSchema,
  cost: figureSchema.optional().describe('Of its loans, stand-ins and hired vehicles.'),
  worstCase: figureSchema.describe(
    'A proved ceiling on the shortfall, for all requests that fit the total and the ranges.',
  ),
  witness: figuresSchema.describe('The worst such requests found. Zeros are left out.'),
  lowerBound: figureSchema.describe('No plan with the same options has a lower worst case.'),
  solverWorstCase: figureSchema
    .optional()
    .describe('For a hand-made plan: the worst case of the minimax plan for the same options.'),
  expectedShortfall: figureSchema.optional().describe('The mean over the history used, where there is one.'),
  likely: z
    .strictObject({ confidence: shareSchema, shortfall: figureSchema, servedShare: shareSchema })
    .optional()
    .describe('A forecast: on nine days in ten, no worse than this. Absent with too little history.'),
  history: z
    .strictObject({ from: dateSchema, to: dateSchema, days: z.int().positive() })
    .optional()
    .describe('The earlier days with any demand that the plan learned from.'),
  ranges: rangesSchema.optional().describe('The ranges, stated or learned, within which `worstCase` holds.'),
  stoppedEarly: z.boolean().optional().describe('The time limit or a cancel ended the search.'),
  warnings: z.array(z.string()).optional().describe('Where it could not do as it was told.'),
});
export type Plan = z.infer<typeof planSchema>;

/** A plan with everything that it was made from. */
export const planRecordSchema = z.strictObject({
  plan: planSchema,
  options: dayOptionsSchema,
  fleetVersion: z.int().positive(),
  historyPosition: z.int().positive(),
  solverVersion: textSchema.min(1),
  run: z.guid().nullable(),
  reason: reasonSchema.nullable(),
});
export type PlanRecord = z.infer<typeof planRecordSchema>;
