import { z } from 'zod';
import { slugSchema, textSchema } from './values.js';

const formatSchema = z.enum(['event', 'text', 'teams', 'discord']);

/** A request's fields, but for `types`, whose choices only the log knows. */
export const webhookFieldsSchema = z.strictObject({
  url: textSchema
    .refine((url) => /^https?:\/\/\S+$/i.test(url) && URL.canParse(url), {
      error: 'Not a web address.',
      params: { remedy: 'Give one such as https://example.com/holdback.' },
    })
    .describe('Where events are posted.'),
  fleets: z
    .array(slugSchema)
    .min(1)
    .max(1000)
    .optional()
    .describe('The only fleets whose events are sent. Default: all, later ones too.'),
  format: formatSchema
    .default('event')
    .describe('The others send one sentence to a chat room. `text` is Slack’s form.'),
});

export const webhookSchema = z.object({
  id: z.string(),
  url: z.string(),
  types: z.array(z.string()).nullable(),
  fleets: z.array(z.string()).nullable(),
  format: formatSchema,
  status: z
    .enum(['active', 'failing', 'disabled'])
    .describe('`failing` while an event waits for a retry. `disabled` once the receiver has answered 410.'),
  retries: z
    .array(
      z.object({
        fleet: z.string(),
        position: z.int().describe("Of the event that failed. The fleet's later events wait behind it."),
        failures: z.int(),
        error: z.string(),
        nextAttemptAt: z.string(),
      }),
    )
    .describe('The events that wait for a retry: one for each fleet, and at most 100.'),
  createdBy: z.string(),
  createdAt: z.string(),
});
export type Webhook = z.infer<typeof webhookSchema>;

export const webhookWithSecretSchema = webhookSchema.extend({
  secret: z.string().describe('Signs the deliveries. It is shown only here.'),
});
export type WebhookWithSecret = z.infer<typeof webhookWithSecretSchema>;

export const replaySchema = z.strictObject({
  fleet: slugSchema,
  from: z.int().min(1).describe('The position of the first event to send. A later one skips events.'),
});
export type Replay = z.infer<typeof replaySchema>;

export const deliverySchema = z.object({
  number: z.int(),
  messageId: z.string().describe('Its `webhook-id` header, which is the same on every attempt.'),
  type: z.string(),
  fleet: z.string().nullable().describe('Null for a test.'),
  position: z.int().nullable(),
  attempt: z.int(),
  sentAt: z.string(),
  milliseconds: z.int(),
  status: z.enum(['succeeded', 'failed']),
  responseStatus: z.int().nullable().describe('Null if the receiver gave no answer.'),
  error: z.string().nullable(),
});
export type Delivery = z.infer<typeof deliverySchema>;
