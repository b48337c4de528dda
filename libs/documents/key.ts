import { z } from 'zod';
import { idSchema, slugSchema } from './values.js';

export const roleSchema = z.enum(['admin', 'dispatcher', 'auditor']);
export type Role = z.infer<typeof roleSchema>;

export const keyRequestSchema = z.strictObject({
  name: idSchema.describe('Events show it as their actor.'),
  role: roleSchema,
  fleets: z
    .array(slugSchema)
    .min(1)
    .max(1000)
    .optional()
    .describe('The only fleets that it reaches. Default: all.'),
});
export type KeyRequest = z.infer<typeof keyRequestSchema>;

export const keySchema = z.object({
  id: z.string(),
  name: z.string(),
  role: roleSchema,
  fleets: z.array(z.string()).nullable(),
  createdAt: z.string(),
  revokedAt: z.string().nullable(),
});
export type Key = z.infer<typeof keySchema>;

export const newKeySchema = keySchema.extend({
  key: z.string().describe('The secret. It is shown only here.'),
});
export type NewKey = z.infer<typeof newKeySchema>;

/** A person's sign-in, which acts as a key until it expires. */
export const sessionSchema = keySchema.extend({
  issuer: z.string().describe('The identity provider.'),
  subject: z.string().describe("The provider's lasting id for the person."),
  expiresAt: z.string(),
});
export type Session = z.infer<typeof sessionSchema>;
