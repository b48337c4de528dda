import { z } from 'zod';
import { allocationSchema } from './allocation.js';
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

const breakdownSchema = z.object({
  position: z.int().describe('Of its event. It counts against the reserve of a plan fixed before it.'),
  depot: z.string(),
  vehicles: z.number(),
  reason: z.string(),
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
  morningFailure: morningFailureSchema.nullable().describe('Why the morning job gave up. A plan clears it.'),
});
export type Day = z.infer<typeof daySchema>;
