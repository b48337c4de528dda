import { z } from 'zod';
import { LIMITS } from './limits.js';
import { demandSchema, idSchema, vehiclesSchema } from './values.js';

export const vehicleEntrySchema = z.strictObject({
  id: idSchema.optional().describe('The name of one vehicle.'),
  count: vehiclesSchema.optional().describe('Default: 1.'),
  kind: idSchema.optional().describe("Default: the fleet's first kind."),
  depot: idSchema.optional().describe('Where it starts the day. With none, the plan places it freely.'),
});
export type VehicleEntry = z.infer<typeof vehicleEntrySchema>;

export const stockSchema = z.array(vehicleEntrySchema).max(LIMITS.vehicleEntries);
/** The vehicles with which a day opens. */
export type Stock = VehicleEntry[];

export function sizeOf(stock: Stock): number {
  return Number(stock.reduce((sum, { count = 1 }) => sum + count, 0).toPrecision(15));
}

export const kindSchema = z.strictObject({
  id: idSchema,
  standsInFor: z
    .record(idSchema, demandSchema)
    .optional()
    .describe('The kinds that it may stand in for, each with the cost of one vehicle.'),
});
export type Kind = z.infer<typeof kindSchema>;

export const hirerSchema = z.strictObject({
  id: idSchema,
  cost: demandSchema.describe('Of one vehicle for a day, in units of `shortfall`.'),
  limit: vehiclesSchema.optional().describe('How many it supplies a day. Default: any number.'),
  kind: idSchema.optional().describe('Default: whichever is needed.'),
  depots: z.array(idSchema).max(LIMITS.depots).optional().describe('Those that it supplies. Default: all.'),
});
export type Hirer = z.infer<typeof hirerSchema>;

const placeSchema = z.strictObject({
  consumer: z.string().optional().describe('It is out with this consumer.'),
  direct: z.literal(true).optional().describe('It went there in the morning.'),
  depot: z.string().optional().describe('It waits here. With `consumer`: it was borrowed from here.'),
  away: z.literal(true).optional(),
  home: z.string().optional().describe('The depot that lent it to the one where it waits, or waited.'),
  since: z.string().optional().describe('When it left, for a consumer with `tripMinutes`.'),
  owed: z.literal(true).optional().describe('It is hired, and handing it back no longer saves the cost.'),
});
export type Place = z.infer<typeof placeSchema>;

const equalVehiclesSchema = z.strictObject({
  vehicles: z.number().positive(),
  name: z.string().optional(),
  kind: z.string().optional(),
  hirer: z.string().optional(),
});

/** Equal vehicles in one place. */
export const lotSchema = equalVehiclesSchema.extend({ at: placeSchema });
export type Lot = z.infer<typeof lotSchema>;

export const transferSchema = equalVehiclesSchema.extend({
  from: placeSchema.optional().describe('Absent if they come into the day.'),
  to: placeSchema.optional().describe('Absent if they leave it.'),
});
export type Transfer = z.infer<typeof transferSchema>;

export const assignmentSchema = z.object({
  state: z.enum(['waiting', 'out', 'away']),
  depot: z.string().optional(),
  consumer: z.string().optional(),
});
export type Assignment = z.infer<typeof assignmentSchema>;

export const placementSchema = z.strictObject({
  consumer: z.string().optional().describe('They go straight to this consumer.'),
  depot: z.string().optional().describe('Or they are held at this depot.'),
  vehicles: z.number().positive(),
  kind: z.string().optional(),
  from: z.string().optional().describe('The depot that lends them, if one does.'),
  hirer: z.string().optional(),
  names: z.array(z.string()).optional(),
});
export type Placement = z.infer<typeof placementSchema>;

const boardEntrySchema = equalVehiclesSchema.extend({
  state: assignmentSchema.shape.state,
  depot: z.string().optional().describe('Where they wait, or come back to. Absent until a plan places them.'),
  consumer: z.string().optional(),
  direct: z.literal(true).optional(),
  dueBack: z.string().optional().describe('The instant at which their trip should end.'),
  until: z.string().optional().describe('The last date on which they are away. Absent until further notice.'),
  reason: z.string().optional(),
  absence: z.int().optional().describe('The id of the absence that keeps them away.'),
  breakdown: z.int().optional().describe("The position of the day's breakdown that does."),
});
export type BoardEntry = z.infer<typeof boardEntrySchema>;

export const vehicleBoardSchema = z.object({
  items: z.array(boardEntrySchema),
  now: z.string().describe("The server's time, by which vehicles are due and calls are lost."),
});
export type VehicleBoard = z.infer<typeof vehicleBoardSchema>;
