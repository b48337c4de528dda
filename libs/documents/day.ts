import { z } from 'zod';
import { allocationSchema, loanSchema } from './allocation.js';
import { consumerSchema, depotSchema } from './fleet.js';
import { carryingSchema, orderSchema, settlementSchema, waitingCallSchema } from './order-book.js';
import { planSchema } from './plan.js';
import { dayOptionsSchema } from './planning-options.js';
import { demandSchema, figuresSchema } from './values.js';
import { assignmentSchema, lotSchema, transferSchema } from './vehicles.js';

export const forecastSchema = dayOptionsSchema.pick({ totalDemand: true, fleetSize: true, vehicles: true });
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

const entrySchema = z.object({
  position: z.int().describe('Of its event. It changes the vehicles of a plan that was fixed before it.'),
  vehicles: z.number(),
  transfers: z.array(transferSchema).optional().describe('Which vehicles, where their number does not say.'),
});
const incidentSchema = entrySchema.extend({ reason: z.string() });

const takenOutSchema = incidentSchema.extend({
  depot: z.string().describe('Empty if no plan had placed them yet.'),
  consumer: z.string().optional().describe('Set if they were with this consumer.'),
  direct: z.literal(false).optional().describe('They had come to the consumer from the reserve.'),
  served: z.number().optional().describe('What they had delivered.'),
  until: z.string().optional().describe('The last date on which they are away, if not this one.'),
  absence: z.int().optional().describe('The id of the absence that took them out.'),
});
export type TakenOut = z.infer<typeof takenOutSchema>;

const returnSchema = entrySchema.extend({
  consumer: z.string(),
  direct: z.literal(true).optional(),
  served: z.number().describe('What they delivered.'),
  time: z.string().describe('The instant at which they were back.'),
});
export type Return = z.infer<typeof returnSchema>;

export const joinedSchema = z.strictObject({
  depots: z.array(depotSchema),
  consumers: z.array(consumerSchema),
  links: z
    .array(z.strictObject({ from: z.string(), to: z.string(), cost: demandSchema }))
    .optional()
    .describe("The loans that the plan's own depots may make to these."),
});
export type Joined = z.infer<typeof joinedSchema>;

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
  requests: figuresSchema.nullable().describe("Each consumer's total: booked, carried and called."),
  bookings: figuresSchema.optional().describe('Absent if the order book was never entered.'),
  bookedLate: figuresSchema.optional().describe('The part of them that came once the day was under way.'),
  orders: z.array(orderSchema).optional().describe('The bookings that were imported.'),
  notes: z
    .array(z.object({ position: z.int(), consumers: z.array(z.string()), note: z.string() }))
    .optional(),
  carried: figuresSchema.optional().describe('What came in from earlier days.'),
  carriedFrom: z
    .record(z.string(), figuresSchema)
    .optional()
    .describe('The same, by the date that it came from.'),
  carriedOn: z.array(carryingSchema).optional().describe('What went on to later days.'),
  settlements: z.array(settlementSchema).optional(),
  waitingCalls: z
    .array(waitingCallSchema)
    .optional()
    .describe('Those whose time runs, the most urgent first.'),
  endsAt: z.string().optional().describe('The instant at which what still waits will be carried on.'),
  ended: z.literal(true).optional().describe('Its date has passed, and that was done.'),
  allocation: allocationSchema.nullable().describe('Everything sent so far today.'),
  assignments: z.record(z.string(), assignmentSchema).optional().describe('Where each named vehicle is.'),
  lots: z
    .array(lotSchema)
    .optional()
    .describe('The vehicles of which there is more to say than their number, in the order that they came.'),
  returns: z.array(returnSchema).optional(),
  breakdowns: z.array(takenOutSchema),
  absences: z.array(takenOutSchema).optional().describe('Those that were entered after the day was planned.'),
  adjustments: z
    .array(entrySchema.extend({ depot: z.string() }))
    .optional()
    .describe('What a depot gained or lost when something was undone that the plan had counted on.'),
  additions: z.array(incidentSchema.extend({ depot: z.string() })).optional(),
  loans: z.array(incidentSchema.extend(loanSchema.shape)).optional().describe('Those made by hand.'),
  directRecalls: z.array(incidentSchema.extend({ consumer: z.string() })).optional(),
  overrides: figuresSchema.optional().describe('Reserve vehicles by consumer, kept so until lifted.'),
  joined: joinedSchema.optional().describe('Those that came into the day after its plan was fixed.'),
  released: z.boolean().optional().describe('`releaseAt` has come, so look-ahead holds nothing more.'),
  statusBeforeClose: dayStatusSchema.optional(),
  morningFailure: morningFailureSchema.nullable().describe('Why the morning job gave up. A plan clears it.'),
  warnings: z
    .array(z.string())
    .optional()
    .describe('In the answer to a command: what it could not do elsewhere.'),
});
export type Day = z.infer<typeof daySchema>;

export const moveSchema = z.object({
  consumer: z.string(),
  depot: z.string(),
  vehicles: z.number().describe('To send from the depot, or, below 0, to bring back to it.'),
  sources: z
    .array(
      z.object({
        from: z.string().describe('A depot or a hirer.'),
        vehicles: z.number(),
        kind: z.string().optional(),
        names: z.array(z.string()).optional(),
      }),
    )
    .optional()
    .describe('Where they really come from or go back to. Absent if they are plain vehicles of the depot.'),
  from: z.string().optional().describe('The source, if there is only one.'),
});
export type Move = z.infer<typeof moveSchema>;

/** The answer to a command with `Prefer: return=minimal`. */
export const dayUpdateSchema = daySchema
  .pick({ fleet: true, date: true, status: true, version: true, warnings: true })
  .extend({
    requests: figuresSchema.describe('The totals that the command named.'),
    allocation: allocationSchema
      .nullable()
      .describe('Its figures by id hold only those that changed, and `loans` only the pairs that did.'),
    moves: z.array(moveSchema).describe('The reserve vehicles that now have to move.'),
  });
export type DayUpdate = z.infer<typeof dayUpdateSchema>;
