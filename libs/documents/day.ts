import { z } from 'zod';
import { allocationSchema, loanSchema } from './allocation.js';
import { consumerSchema, depotSchema } from './fleet.js';
import { planSchema } from './plan.js';
import { planningOptionsSchema } from './planning-options.js';
import { figuresSchema } from './values.js';

export const forecastSchema = planningOptionsSchema.pick({ totalDemand: true, fleetSize: true });
export type Forecast = z.infer<typeof forecastSchema>;

export const dayStatusSchema = z.enum(['unplanned', 'planned', 'requested', 'allocated', 'closed']);
export type DayStatus = z.infer<typeof dayStatusSchema>;

const planOriginSchema = z.object({
  position: z.int().describe('Of the `PlanFixed` event.'),
  fleetVersion: z.int().describe('The version of the fleet by which the whole day is run.'),
  actor: z.string(),
  run: z.string().nullable().describe('Null for a hand-made plan.'),
  reason: z.string().nullable(),
});

const incidentSchema = z.object({
  position: z.int().describe('Of its event. It changes the vehicles of a plan that was fixed before it.'),
  vehicles: z.number(),
  reason: z.string(),
});

const breakdownSchema = incidentSchema.extend({
  depot: z.string(),
  consumer: z.string().optional().describe("Set if they were this consumer's direct vehicles."),
});

export const morningFailureSchema = z.object({
  position: z.int().describe('Of the `MorningFailed` event.'),
  reason: z.string(),
  attempts: z.int(),
});

export const daySchema = z.object({
  fleet: z.string(),
  date: z.string(),
  status: dayStatusSchema.describe('`requested` means that the latest requests are not yet allocated.'),
  version: z.int().describe("The number of the day's events."),
  forecast: forecastSchema.nullable(),
  plan: planSchema.nullable(),
  planOrigin: planOriginSchema.nullable(),
  requests: figuresSchema.nullable(),
  allocation: allocationSchema.nullable().describe('Everything sent so far today.'),
  breakdowns: z.array(breakdownSchema),
  additions: z.array(incidentSchema.extend({ depot: z.string() })).optional(),
  loans: z.array(incidentSchema.extend(loanSchema.shape)).optional().describe('Those made by hand.'),
  directRecalls: z.array(incidentSchema.extend({ consumer: z.string() })).optional(),
  overrides: figuresSchema.optional().describe('Reserve vehicles by consumer, kept so until lifted.'),
  joined: z
    .object({
      depots: z.array(depotSchema),
      consumers: z.array(consumerSchema),
      links: z
        .array(z.object({ from: z.string(), to: z.string(), cost: z.number() }))
        .optional()
        .describe("The loans that the plan's own depots may make to these."),
    })
    .optional()
    .describe('Those that came into the day after its plan was fixed.'),
  released: z.boolean().optional().describe('`releaseAt` has come, so look-ahead holds nothing more.'),
  statusBeforeClose: dayStatusSchema.optional(),
  morningFailure: morningFailureSchema.nullable().describe('Why the morning job gave up. A plan clears it.'),
});
export type Day = z.infer<typeof daySchema>;

const moveSchema = z.object({
  consumer: z.string(),
  depot: z.string(),
  vehicles: z.number().describe('To send from the depot, or, below 0, to bring back to it.'),
});

/** The answer to a command with `Prefer: return=minimal`. */
export const dayUpdateSchema = daySchema
  .pick({ fleet: true, date: true, status: true, version: true })
  .extend({
    requests: figuresSchema.describe('The totals that the command named.'),
    allocation: allocationSchema
      .nullable()
      .describe('Its figures by id hold only those that changed, and `loans` only the pairs that did.'),
    moves: z.array(moveSchema).describe('The reserve vehicles that now have to move.'),
  });
export type DayUpdate = z.infer<typeof dayUpdateSchema>;
