import { z } from 'zod';
import { daySchema } from './day.js';
import { consumerSchema } from './fleet.js';
import { tableReadingSchema } from './table.js';

const importSchema = z.object({
  dryRun: z.boolean().describe('True if nothing was kept.'),
  reading: tableReadingSchema,
});

export const consumerImportSchema = importSchema.extend({
  version: z.int().describe("The fleet's."),
  consumers: z.int().describe('How many the table holds.'),
  added: z.array(z.string()),
  changed: z.array(z.string()),
  removed: z.array(z.string()).describe('Consumers that the table no longer lists.'),
  addedDepots: z.array(z.string()),
});
export type ConsumerImport = z.infer<typeof consumerImportSchema>;

export const vehicleImportSchema = consumerImportSchema.omit({ consumers: true }).extend({
  size: z.number().describe('How many vehicles the fleet now has.'),
  removed: z.array(z.string()).describe('Named vehicles that the table no longer lists.'),
  addedKinds: z.array(z.string()),
});
export type VehicleImport = z.infer<typeof vehicleImportSchema>;

export const bookingImportSchema = importSchema.extend({
  rows: z.int().describe('How many orders the table holds.'),
  from: z.string().nullable(),
  to: z.string().nullable(),
  days: z
    .array(z.object({ date: z.string(), before: z.number(), after: z.number() }))
    .describe('Those whose orders changed, with all that was booked and now is.'),
  skipped: z.array(z.string()).describe('The closed days that it left as they were.'),
  addedConsumers: z.array(consumerSchema).describe('Those that `unknownConsumers=add` made.'),
  addedDepots: z.array(z.string()),
});
export type BookingImport = z.infer<typeof bookingImportSchema>;

export const historySpanSchema = z.object({
  days: z.int(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  lastBooked: z.string().optional().describe('The latest date that says what was booked, if any does.'),
  excluded: z
    .array(z.object({ from: z.string(), to: z.string() }))
    .optional()
    .describe('The dates that are left out, if any.'),
});
export type HistorySpan = z.infer<typeof historySpanSchema>;

export const historyImportSchema = importSchema.extend({
  ...historySpanSchema.omit({ excluded: true }).shape,
  position: z
    .int()
    .nullable()
    .describe('Of its event, by which it can be undone. Null if nothing was stored.'),
  added: z.int().describe('Figures that were not imported before.'),
  changed: z.int().describe('Figures that correct an earlier import, or its times.'),
  unchanged: z.int(),
  removed: z.int().describe('Stored figures that `replace=dates` takes away.'),
  unlisted: z.int().describe("Stored figures within the file's dates that it does not name, and that stay."),
  replaced: z
    .array(
      z.object({ date: z.string(), consumer: z.string(), before: z.number(), after: z.number().nullable() }),
    )
    .describe('The first 1,000 stored figures that change, or with null are removed.'),
  weeks: z
    .array(z.object({ from: z.string().describe('Its Monday.'), before: z.number(), after: z.number() }))
    .describe("Imported demand within the file's dates, by week: the last 1,000."),
  addedConsumers: z.array(consumerSchema).describe('Those that `unknownConsumers=add` made.'),
  addedDepots: z.array(z.string()),
  recordedDays: z.int().describe('Dates that have real requests, which count instead of the imported ones.'),
});
export type HistoryImport = z.infer<typeof historyImportSchema>;

const replacingSchema = z.enum(['figures', 'dates', 'nothing']);
export type Replacing = z.infer<typeof replacingSchema>;

export const pastImportSchema = z.object({
  position: z.int(),
  occurredAt: z.string(),
  actor: z.string(),
  from: z.string(),
  to: z.string(),
  days: z.int(),
  replace: replacingSchema,
  undone: z.boolean(),
});
export type PastImport = z.infer<typeof pastImportSchema>;

export const requestedDaySchema = daySchema.extend({
  reading: tableReadingSchema.optional().describe('What was understood, if the requests came as a table.'),
});
export type RequestedDay = z.infer<typeof requestedDaySchema>;
