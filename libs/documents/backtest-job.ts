import { z } from 'zod';
import { backtestRequestSchema, backtestResultSchema } from './backtest.js';
import { workStatusSchema } from './run.js';

export const backtestSchema = z.object({
  id: z.string(),
  fleet: z.string(),
  fleetVersion: z
    .int()
    .describe('The version of the fleet that is replayed, and so its size if the request gives none.'),
  status: workStatusSchema,
  request: backtestRequestSchema,
  days: z.int().describe('How many are to be scored.'),
  daysDone: z.int(),
  result: backtestResultSchema.nullable().describe('Null until it has succeeded.'),
  error: z.string().nullable(),
  actor: z.string(),
  createdAt: z.string(),
});
export type Backtest = z.infer<typeof backtestSchema>;
