import { z } from 'zod';
import { sendingSchema } from './fleet.js';
import { addIssue } from './parse-document.js';
import { methodSchema, planningOptionsSchema } from './planning-options.js';
import { dateSchema } from './values.js';

const { fleetSize, pinned, hedge, timeLimitSeconds } = planningOptionsSchema.shape;

export const arrivalsSchema = z.enum(['together', 'one-by-one']);
export type Arrivals = z.infer<typeof arrivalsSchema>;

const backtestMethodSchema = z.enum([...methodSchema.options, 'fixed-share', 'spreadsheet']);

export const backtestRequestSchema = z
  .strictObject({
    from: dateSchema.describe('The first day to score.'),
    to: dateSchema.describe('The last day to score.'),
    methods: z
      .array(backtestMethodSchema)
      .min(1)
      .max(backtestMethodSchema.options.length)
      .default(['history', 'proportional'])
      .describe(
        '`spreadsheet` is the fair rival: bookings first, then `fixed-share`, with loans and hiring.',
      ),
    arrivals: arrivalsSchema
      .optional()
      .describe('`one-by-one` sends a vehicle only in answer to its own call. Default: `together`.'),
    sending: sendingSchema.optional().describe("In place of the fleet's own."),
    withholdTotal: z.boolean().optional().describe("Plan each day without knowing the day's total."),
    bookings: z.boolean().optional().describe('Each plan sees what was ordered before its day began.'),
    fleetSize,
    ranges: z.literal('history').optional().describe('Learn ranges for each day from the days before it.'),
    pinned,
    hedge,
    timeLimitSeconds: timeLimitSeconds.describe('For each plan.'),
  })
  .superRefine(({ from, to, methods, hedge }, context) => {
    if (to < from) addIssue(context, ['to'], 'Before the first day.', `Give ${from} or later.`);
    if (new Set(methods).size < methods.length)
      addIssue(context, ['methods'], 'A method is listed twice.', 'List each once.');
    if (hedge !== undefined && !methods.includes('history') && !methods.includes('auto'))
      addIssue(
        context,
        ['hedge'],
        'None of the methods can hedge.',
        'Remove it, or add "history" to methods.',
      );
  });
export type BacktestRequest = z.infer<typeof backtestRequestSchema>;

const dayScoreSchema = z.object({
  date: dateSchema,
  shortfall: z.number(),
  demand: z.number().describe("The day's requests, added up."),
  unmet: z.number().describe('The demand left unserved, unweighted.'),
  loanCost: z.number().optional().describe('Where the fleet lends. `shortfall` does not include it.'),
  cost: z
    .number()
    .optional()
    .describe("Loans, stand-ins and hiring, the morning's included, where any may be made."),
  likelyShortfall: z
    .number()
    .optional()
    .describe("The plan's likely figure. Absent with too little history."),
});
export type DayScore = z.infer<typeof dayScoreSchema>;

const scoreSchema = z.object({
  meanShortfall: z.number(),
  worstShortfall: z.number(),
  servedShare: z.number().describe('The share of all demand that was served, from 0 to 1.'),
  meanLoanCost: z.number().optional().describe('For a method. `meanShortfall` does not include it.'),
  meanCost: z.number().optional().describe("Loans, stand-ins and hiring together, the morning's included."),
  likelyHeld: z
    .number()
    .optional()
    .describe('Of the days with a likely figure, the share that stayed within it, from 0 to 1.'),
  days: z.array(dayScoreSchema),
});
export type Score = z.infer<typeof scoreSchema>;

export const backtestResultSchema = z.object({
  methods: z.record(z.string(), scoreSchema),
  hindsight: scoreSchema.describe(
    "The best that the fleet could do, knowing each day's requests and free of pins.",
  ),
});
export type BacktestResult = z.infer<typeof backtestResultSchema>;
