import { z } from 'zod';
import { dateSchema, demandSchema, figuresSchema, idSchema, textSchema } from './values.js';

/** A row of an order system's export. */
export const orderSchema = z.strictObject({
  consumer: idSchema,
  demand: demandSchema,
  order: textSchema.optional(),
  note: textSchema.optional(),
});
export type Order = z.infer<typeof orderSchema>;

export const settlementTermsSchema = z.strictObject({
  consumer: idSchema,
  demand: z.number().positive(),
  as: z.enum(['lost', 'carried', 'subcontracted']),
  to: dateSchema.optional().describe('For `carried`: the date that it is put off to.'),
  cost: demandSchema.optional().describe('For `subcontracted`: the price of all of it.'),
  reason: z.string(),
  expired: z
    .enum(['overdue', 'at-once'])
    .optional()
    .describe('Set if it is a call that waited as long as its consumer will.'),
});

export const settlementSchema = settlementTermsSchema.extend({ position: z.int() });
export type Settlement = z.infer<typeof settlementSchema>;

export const carryingSchema = z.strictObject({
  consumer: z.string(),
  demand: z.number().positive(),
  to: dateSchema,
  settlement: z.int().optional().describe('The position of its settlement. Absent if it was left over.'),
});
export type Carrying = z.infer<typeof carryingSchema>;

export const waitingCallSchema = z.strictObject({
  consumer: z.string(),
  demand: z.number().positive(),
  until: z.string().describe('The instant after which it is lost.'),
});
export type WaitingCall = z.infer<typeof waitingCallSchema>;

const bookedDaySchema = z.object({
  date: z.string(),
  isClosed: z.boolean(),
  bookings: figuresSchema
    .nullable()
    .describe('Those that are not settled. Null if the book was never entered.'),
  carried: figuresSchema,
  demand: z.number().describe('Both, added up.'),
  covered: z.number().describe("The part of it that the day's vehicles can cover, with those worth hiring."),
  uncovered: figuresSchema.describe('The rest, by consumer: the loads that are worth least.'),
  overbooked: z.boolean(),
  vehicles: z.number().describe("The fleet's own on that day."),
  needed: z.number().describe('How many of them the covered demand takes.'),
  hired: z.number().describe('How many more it would hire.'),
});
export type BookedDay = z.infer<typeof bookedDaySchema>;

export const orderBookSchema = z.object({ items: z.array(bookedDaySchema) });
export type OrderBook = z.infer<typeof orderBookSchema>;
