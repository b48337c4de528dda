import { z } from 'zod';
import { loanSchema } from './allocation.js';
import { historySpanSchema } from './imports.js';
import { checkPeriod } from './period.js';
import { tableReadingSchema } from './table.js';
import { dateSchema } from './values.js';

export const reportPeriodSchema = z
  .strictObject({ from: dateSchema, to: dateSchema })
  .superRefine(checkPeriod);
export type ReportPeriod = z.infer<typeof reportPeriodSchema>;

const named = { id: z.string(), name: z.string().optional() };
const served = {
  demand: z.number().describe('What was first asked for on the day. Carried demand is not counted again.'),
  unmet: z.number().describe('The part of it that was not served on its own day, unweighted.'),
};
const outcomesSchema = z.object({
  demand: served.demand,
  carriedIn: z.number().describe('From other days than these. With `demand`, it adds up to the other five.'),
  onTime: z.number().describe('Served on its own day.'),
  late: z.number().describe('Served after it was carried. A day serves what was carried into it first.'),
  subcontracted: z.number(),
  lost: z.number(),
  carriedOn: z.number().describe('To other days than these.'),
});
export type Outcomes = z.infer<typeof outcomesSchema>;
const idleReserve = z.number().describe('Reserve vehicles that never left.');

const dayResultSchema = z.object({
  date: z.string(),
  ...served,
  shortfall: z.number(),
  idleReserve,
  idleDirect: z.number().describe('Direct vehicles that their consumers did not need.'),
  outcomes: outcomesSchema.optional().describe('Where any demand was carried or settled.'),
  cost: z
    .number()
    .optional()
    .describe("Of loans, stand-ins, hiring and subcontracts, the morning's included."),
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

const supplySchema = loanSchema.extend({ cost: z.number() });
export type Supply = z.infer<typeof supplySchema>;

const tripsSchema = z.object({
  trips: z.number(),
  tripsPerVehicle: z.number().describe('A day.'),
  busyShare: z.number().describe("Of the time from each day's first departure to its last return."),
  meanWaitMinutes: z.number().describe('Until a vehicle left, or the call was lost.'),
  vehicles: z
    .array(z.object({ id: z.string(), trips: z.number(), busyShare: z.number() }))
    .describe('The named ones.'),
  consumers: z.array(
    z.object({
      ...named,
      trips: z.number(),
      tripMinutes: z.number().describe('As the latest of the days had it.'),
      realMinutes: z.number().describe('The median of its trips.'),
    }),
  ),
});
export type TripResults = z.infer<typeof tripsSchema>;

export const reportSchema = z.object({
  days: z.array(dayResultSchema).describe('Those that had requests, and are closed or past.'),
  consumers: z.array(consumerResultSchema).describe('Those that were ever short, the most often first.'),
  depots: z.array(depotResultSchema).describe('Their figures are sums over the days.'),
  outcomes: outcomesSchema
    .optional()
    .describe('What became of all the demand, if any was carried or settled.'),
  loans: z.array(supplySchema).optional(),
  standIns: z.array(supplySchema).optional(),
  hired: z.array(supplySchema).optional(),
  subcontractCost: z.number().optional(),
  trips: tripsSchema.optional().describe('Where vehicles came back.'),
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
