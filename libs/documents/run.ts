import { z } from 'zod';
import { planSchema } from './plan.js';
import { dayOptionsSchema, planningOptionsSchema } from './planning-options.js';

export const workStatusSchema = z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']);
export type WorkStatus = z.infer<typeof workStatusSchema>;

export function hasEnded(status: WorkStatus): boolean {
  return status !== 'queued' && status !== 'running';
}

export const runRequestSchema = planningOptionsSchema.extend({
  fix: z.boolean().default(true).describe("False keeps the plan as a draft, instead of making it the day's."),
});
export type RunRequest = z.infer<typeof runRequestSchema>;

export const runSchema = z.object({
  id: z.string(),
  fleet: z.string(),
  date: z.string(),
  fleetVersion: z.int().describe('The version of the fleet that it plans for.'),
  status: workStatusSchema,
  options: dayOptionsSchema.describe("As given, with the day's forecast, vehicles and bookings filled in."),
  fix: z.boolean(),
  fixed: z.boolean().describe("Whether the plan was made the day's plan."),
  notFixedReason: z.string().nullable().describe('Why a run that was to fix its plan could not.'),
  plan: planSchema.nullable().describe('A cancelled run keeps the best plan that it had found.'),
  error: z.string().nullable(),
  iterations: z.int().describe('How many are stored.'),
  actor: z.string(),
  createdAt: z.string(),
  finishedAt: z.string().nullable(),
});
export type Run = z.infer<typeof runSchema>;
