import { z } from 'zod';
import { historySpanSchema } from './imports.js';
import { addIssue } from './parse-document.js';
import { tableReadingSchema } from './table.js';
import { dateSchema } from './values.js';

const MOST_DAYS = 366;
const DAY_MS = 86_400_000;

export const reportPeriodSchema = z
  .strictObject({ from: dateSchema, to: dateSchema })
  .superRefine(({ from, to }, context) => {
    if (to < from) addIssue(context, ['to'], 'Before the first day.', `Give ${from} or later.`);
    if (Date.parse(to) - Date.parse(from) >= MOST_DAYS * DAY_MS)
      addIssue(context, ['to'], 'Too long a period.', `Ask for at most ${MOST_DAYS} days at a time.`);
  });
export type ReportPeriod = z.infer<typeof reportPeriodSchema>;

const named = { id: z.string(), name: z.string().optional() };
const served = { demand: z.number(), unmet: z.number().describe('The demand left unserved, unweighted.') };
const idleReserve = z.number().describe('Reserve vehicles that never left.');

const dayResultSchema = z.object({
  date: z.string(),
  ...served,
  shortfall: z.number(),
  idleReserve,
  idleDirect: z.number().describe('Direct vehicles that their consumers did not need.'),
  likelyServedShare: z.number().optional(),
  likelyHeld: z
    .boolean()
    .optional()
    .describe("Whether `shortfall` was within the plan's likely figure, if it had one."),
});
export type DayResult = z.infer<typeof dayResultSchema>;

const consumerResultSchema = z.object({ ...named, ...served, daysAsking: z.int(), daysShort: z.int() });
export type ConsumerResult = z.infer<typeof consumerResultSchema>;

const depotResultSchema = z.object({
  ...named,
  idleReserve,
  daysRunOut: z.int().describe('Days that it ended empty, while a vehicle of its own would have helped.'),
  oneMoreVehicleSaves: z
    .number()
    .describe('The shortfall that one more vehicle would have saved on those days.'),
  oneMoreVehicleServes: z.number().describe('The same in demand, unweighted.'),
});
export type DepotResult = z.infer<typeof depotResultSchema>;

export const reportSchema = z.object({
  days: z.array(dayResultSchema).describe('Those that had requests, and are closed or past.'),
  consumers: z.array(consumerResultSchema).describe('Those that were ever short, the most often first.'),
  depots: z.array(depotResultSchema).describe('Their figures are sums over the days.'),
});
export type Report = z.infer<typeof reportSchema>;

export const historyPreviewSchema = z.object({
  reading: tableReadingSchema,
  days: historySpanSchema.shape.days,
  from: historySpanSchema.shape.from,
  to: historySpanSchema.shape.to,
  consumers: z.int(),
  depots: z.int(),
  meanDemand: z.number().describe('Of its latest 28 days that have any.'),
});
export type HistoryPreview = z.infer<typeof historyPreviewSchema>;
