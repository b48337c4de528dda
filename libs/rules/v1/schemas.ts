import { z } from 'zod';

export const text = z
  .string()
  .max(2_000)
  .refine((given) => !given.includes('\0') && given.isWellFormed(), 'Not text that can be stored.');
export const id = text
  .min(1)
  .max(200)
  .refine((given) => given !== '__proto__', 'A reserved name.');
export const reason = text.regex(/\S/);
export const date = z.iso.date().refine((given) => given >= '1900-01-01' && given <= '2999-12-31');
export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/);
export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

export const MOST_DEMAND = 1e12;
export const MOST_VEHICLES = 1e9;
export const SMALLEST_FACTOR = 1e-6;
export const vehicles = z.number().min(0).max(MOST_VEHICLES);
export const demand = z.number().min(0).max(MOST_DEMAND);
export const vehiclesById = z.record(id, vehicles);
export const demandById = z.record(id, demand);
/** A figure that Holdback worked out. */
export const figure = z.number().min(0);
export const figures = z.record(id, figure);
const factor = z.number().min(SMALLEST_FACTOR).max(1e9);

export const forecast = z.strictObject({ totalDemand: demand.optional(), fleetSize: vehicles.optional() });
export type Forecast = z.infer<typeof forecast>;

export const options = forecast.extend({
  method: z.enum(['auto', 'minimax', 'classic', 'history', 'proportional']).optional(),
  ranges: z
    .union([
      z.literal('history'),
      z.record(id, z.strictObject({ min: demand.optional(), max: demand.optional() })),
    ])
    .optional(),
  pinned: z.strictObject({ direct: vehiclesById.optional(), reserve: vehiclesById.optional() }).optional(),
  hedge: z.number().min(0).max(1e9).optional(),
  timeLimitSeconds: z.number().positive().max(3_600).optional(),
});

export const depot = z.strictObject({ id, name: text.optional(), capacity: vehicles.optional() });

export const consumer = z.strictObject({
  id,
  name: text.optional(),
  depot: id,
  weight: factor,
  directRate: factor,
  reserveRate: z.number().min(0).max(1e9),
});

export const fleet = z.strictObject({
  name: text.optional(),
  size: vehicles,
  units: z.enum(['whole', 'divisible']),
  // Not looked up: the zones that a machine knows change over the years.
  timeZone: text.min(1),
  depots: z.array(depot),
  consumers: z.array(consumer),
  morning: options
    .extend({
      at: timeOfDay,
      weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(7).optional(),
      skipDates: z.array(date).optional(),
    })
    .optional(),
});
export type Fleet = z.infer<typeof fleet>;

export const plan = z.strictObject({
  method: z.enum(['minimax', 'classic', 'history', 'proportional', 'manual']),
  totalDemand: figure,
  totalDemandEstimated: z.boolean().optional(),
  fleetSize: vehicles,
  direct: figures,
  reserve: figures,
  worstCase: figure,
  witness: figures,
  lowerBound: figure,
  solverWorstCase: figure.optional(),
  expectedShortfall: figure.optional(),
  history: z.strictObject({ from: date, to: date, days: z.int().positive() }).optional(),
  ranges: z.record(id, z.strictObject({ min: figure.optional(), max: figure.optional() })).optional(),
  stoppedEarly: z.boolean().optional(),
});
export type Plan = z.infer<typeof plan>;

/** A plan with everything that it was made from. */
export const planRecord = z.strictObject({
  plan,
  options,
  fleetVersion: z.int().positive(),
  historyPosition: z.int().positive(),
  solverVersion: text.min(1),
  run: z.guid().nullable(),
  reason: reason.nullable(),
});
export type PlanRecord = z.infer<typeof planRecord>;

export const allocation = z.strictObject({
  sent: figures,
  unmet: figures,
  unusedReserve: figures,
  shortfall: figure,
  withinGuarantee: z.boolean(),
});
export type Allocation = z.infer<typeof allocation>;

export const historyDay = z.strictObject({ date, requests: demandById });
