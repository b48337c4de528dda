import { z } from 'zod';
import { fits } from '#documents/fits.js';
import { dateSchema as date, textSchema as text } from '#documents/values.js';
import { formOf } from '#rules/versions.js';
import { isDayFact, SCHEMA_VERSION, type DispatchFact } from '../log/events.js';

const hash = z.string().regex(/^[0-9a-f]{64}$/);

const envelopeSchema = z.strictObject({
  stream: text.min(1),
  position: z.int(),
  type: z.string(),
  schemaVersion: z.int(),
  rulesVersion: z.int().min(2).optional(),
  date: date.nullable(),
  occurredAt: z.iso.datetime({ precision: 3 }),
  actor: text.min(1),
  keyId: text.min(1).nullable(),
  data: z.record(z.string(), z.unknown()),
  previousHash: hash,
  hash,
});

/** Why a value is not an event in the form that its type and its rules version call for, if it is not. */
export function formFault(value: unknown): string | undefined {
  if (!fits(envelopeSchema, value)) return malformed(envelopeSchema.safeParse(value).error!, []);
  const event = value as z.infer<typeof envelopeSchema>;
  const { type, schemaVersion, rulesVersion = 1 } = event;
  const form = formOf(event);
  if (schemaVersion !== SCHEMA_VERSION || !form)
    return `This Holdback does not know ${type}, version ${schemaVersion}, under rules version ${rulesVersion}. A later one may.`;
  if (isDayFact(event as DispatchFact) === (event.date === null))
    return `It is not well formed: a ${type} ${event.date === null ? 'needs a' : 'has no'} date.`;
  return fits(form, event.data) ? undefined : malformed(form.safeParse(event.data).error!, ['data']);
}

function malformed({ issues: [{ path, message }] }: z.ZodError, parent: string[]): string {
  return `It is not well formed: ${[...parent, ...path.map(String)].join('.') || 'event'}: ${message}`;
}
