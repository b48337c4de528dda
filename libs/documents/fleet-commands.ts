import { z } from 'zod';
import { historySpanSchema } from './imports.js';
import { dateSchema, idSchema, reasonSchema } from './values.js';

export const renamingSchema = z.strictObject({
  to: idSchema.describe('The new id. If a consumer has it already, the two are merged.'),
  reason: reasonSchema,
});
export type Renaming = z.infer<typeof renamingSchema>;

export const historyDatesSchema = z.strictObject({ from: dateSchema, to: dateSchema, reason: reasonSchema });
export type HistoryDates = z.infer<typeof historyDatesSchema>;

export const historyChangeSchema = z.object({
  days: z.int().describe('How many dates were left out, or brought back.'),
  history: historySpanSchema.describe('What plans can now learn from.'),
});
export type HistoryChange = z.infer<typeof historyChangeSchema>;
