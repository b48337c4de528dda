import { z } from 'zod';
import { loanSchema } from './allocation.js';
import { moveSchema } from './day.js';
import { DAY_EVENTS, EVENT_DATA, type DayFact } from './event-data.js';
import { figuresSchema } from './values.js';

const envelopeSchema = z.strictObject({
  stream: z.string().describe("The fleet's id."),
  position: z.int().describe('1, 2, 3, … within the fleet, with no gaps.'),
  type: z.string(),
  schemaVersion: z.int().describe('The version of the form of `data`.'),
  rulesVersion: z.int().optional().describe('The version of the rules that decided it. Absent means 1.'),
  date: z.string().nullable().describe('The day that it belongs to, if any.'),
  occurredAt: z.string(),
  actor: z.string().describe("The name of the key that caused it, or of Holdback's own job."),
  keyId: z.string().nullable(),
  data: z.record(z.string(), z.unknown()),
  previousHash: z.string(),
  hash: z.string().describe("SHA-256 of the event's canonical JSON (RFC 8785) without this field."),
});

function factsOf(forms: Record<string, z.ZodType>): z.ZodType {
  return z.union(Object.entries(forms).map(([type, data]) => z.looseObject({ type: z.enum([type]), data })));
}

export const eventSchema = z.intersection(envelopeSchema, factsOf(EVENT_DATA));

const entryFieldsSchema = envelopeSchema
  .pick({ position: true, type: true, occurredAt: true, actor: true, data: true })
  .extend({
    through: z.int().describe('The position of its last event: a call and its allocation are one entry.'),
    replaced: figuresSchema.optional().describe('The totals that its `requests` took the place of.'),
    moves: z.array(moveSchema).describe('The reserve vehicles that it sent or brought back.'),
    loans: z.array(loanSchema).describe('The waiting vehicles that it moved between depots.'),
  });
/** An event of a day, without its allocation, and with what it told the dispatcher to do. */
export const timelineEntrySchema = z.intersection(entryFieldsSchema, factsOf(DAY_EVENTS));
export type TimelineEntry = Omit<z.infer<typeof entryFieldsSchema>, 'type' | 'data'> & Omit<DayFact, 'date'>;

export const checkpointSchema = z.object({ position: z.int(), hash: z.string() });
export type Checkpoint = z.infer<typeof checkpointSchema>;

export const checkpointTextSchema = z
  .string()
  .regex(/^[1-9]\d{0,9}:[0-9a-fA-F]{64}$/, "Give POSITION:HASH, from the fleet's /audit/checkpoint.")
  .transform((text): Checkpoint => ({ position: parseInt(text), hash: text.slice(-64).toLowerCase() }))
  .describe('POSITION:HASH, as noted earlier. It also catches a rewritten or shortened log.');

export const verificationSchema = z.object({
  valid: z.boolean(),
  position: z.int().describe('Of the last sound event.'),
  hash: z.string(),
  firstBad: z.object({ position: z.int(), reason: z.string() }).nullable(),
});
export type Verification = z.infer<typeof verificationSchema>;
