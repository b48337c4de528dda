import { z } from 'zod';
import { LIMITS } from './limits.js';

// PostgreSQL cannot store NUL, and half a surrogate pair has no UTF-8 form to hash.
const storable = (text: string): boolean => !text.includes('\0') && text.isWellFormed();
const unstorable = {
  error: 'Holds a NUL or a broken Unicode character.',
  params: { remedy: 'Remove that character.' },
};

export const textSchema = z.string().max(LIMITS.textLength).refine(storable, unstorable);

export const reasonSchema = textSchema.regex(/\S/, 'Say why, for the auditor.');

export const idSchema = z
  .string()
  .min(1)
  .max(LIMITS.idLength)
  .refine(storable, unstorable)
  .refine((id) => id !== '__proto__', {
    error: 'This name is reserved.',
    params: { remedy: 'Use another.' },
  });

export const slugSchema = z
  .string()
  .regex(
    /^[a-z0-9][a-z0-9_-]{0,63}$/,
    'Use up to 64 lower-case letters, digits, - and _, such as "north-hub".',
  );

export const dateSchema = z.iso
  .date({ error: 'Give a real date as YYYY-MM-DD, such as 2026-03-02.', abort: true })
  .refine((date) => date >= '1900-01-01' && date <= '2999-12-31', {
    error: 'Out of range.',
    params: { remedy: 'Give a date between the years 1900 and 2999.' },
  });

export const timeOfDaySchema = z
  .string()
  .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Give a local time as HH:MM, such as "05:30".');

export const instantSchema = z.iso.datetime({
  offset: true,
  error: 'Give an instant such as 2026-03-02T05:30:00Z. In a URL, write + as %2B.',
});

export const vehiclesSchema = z.number().min(0).max(LIMITS.vehicles);
export const demandSchema = z.number().min(0).max(LIMITS.demand);

export const vehiclesByIdSchema = z.record(idSchema, vehiclesSchema);
export const demandByIdSchema = z.record(idSchema, demandSchema);

export const figureSchema = z.number().min(0);
/** Figures that Holdback worked out itself, by consumer or depot id. */
export const figuresSchema = z.record(z.string(), figureSchema);
export type Figures = Record<string, number>;

/** Ids are users' text, so `constructor` must not find what every object inherits. */
export function entryOf<Value>(record: Record<string, Value> | undefined, id: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, id) ? record[id] : undefined;
}

export function figureOf(figures: Figures | undefined, id: string): number {
  return entryOf(figures, id) ?? 0;
}

export function sumOf(figures: Figures): number {
  return Object.values(figures).reduce((sum, figure) => sum + figure, 0);
}
