import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { EntityManager } from 'typeorm';
import { z } from 'zod';
import { EVENT_TYPES } from '#dispatch/log/events.js';
import { InputError } from '#documents/input-error.js';
import { Refusal } from '#documents/refusal.js';
import { webhookFieldsSchema, type WebhookWithSecret } from '#documents/webhook.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { within } from '#platform/pause.js';
import { Transactions } from '#platform/transactions.js';
import { AddressGuard, AddressRefused } from './address-guard.js';
import { newWebhookSecret } from './message.js';
import { Vault } from './vault.js';
import { requireWebhook } from './webhook-store.js';

const MOST_WEBHOOKS = 100;
const LOOK_UP_WITHIN_MS = 3_000;

export const webhookRequestSchema = webhookFieldsSchema.extend({
  types: z
    .array(z.enum(EVENT_TYPES))
    .min(1)
    .max(100)
    .optional()
    .describe('The only types of event that are sent. Default: all, those of later releases too.'),
});
export type WebhookRequest = z.infer<typeof webhookRequestSchema>;

export class CreateWebhook extends Command<WebhookWithSecret> {
  constructor(
    readonly caller: Caller,
    readonly request: WebhookRequest,
  ) {
    super();
  }
}

@CommandHandler(CreateWebhook)
export class CreateWebhookHandler implements ICommandHandler<CreateWebhook> {
  constructor(
    private readonly transactions: Transactions,
    private readonly guard: AddressGuard,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  async execute(command: CreateWebhook): Promise<WebhookWithSecret> {
    return this.vault.reveal(
      await this.transactions.unlessAnswered(command.caller, () => this.checkAndStore(command)),
    );
  }

  private async checkAndStore({ caller, request }: CreateWebhook): Promise<WebhookWithSecret> {
    const { url, types = null, fleets = null, format } = request;
    await this.requireSafe(url);
    return this.transactions.run(caller, async (manager) => {
      await requireRoom(manager);
      const [id, secret] = [randomUUID(), this.vault.seal(newWebhookSecret())];
      await manager.query(
        `INSERT INTO webhooks (id, url, types, fleets, format, secret, created_by, created_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
        [
          id,
          this.vault.seal(url),
          types,
          fleets,
          format,
          secret,
          caller.actor,
          this.clock.now().toISOString(),
        ],
      );
      // It is told what happens from now on.
      await manager.query(
        `INSERT INTO webhook_cursors (webhook, fleet, position)
         SELECT $1, id, position FROM streams WHERE $2::text[] IS NULL OR id = ANY ($2)`,
        [id, fleets],
      );
      return { ...(await requireWebhook(manager, id)), secret };
    });
  }

  /** A name that cannot be looked up now is accepted, since every delivery checks it again. */
  private async requireSafe(given: string): Promise<void> {
    const url = new URL(given);
    if (url.username || url.password) {
      const remedy = 'Leave them out, and have the receiver check the signature.';
      throw new InputError({ field: 'url', message: 'Holds a user or a password.', remedy });
    }
    await within(LOOK_UP_WITHIN_MS, this.guard.addressesOf(url)).catch((error: unknown) => {
      if (!(error instanceof AddressRefused)) return;
      const remedy = 'Give a public address, or add its network to that setting.';
      throw new InputError({ field: 'url', value: given, message: error.message, remedy });
    });
  }
}

async function requireRoom(manager: EntityManager): Promise<void> {
  await manager.query('LOCK TABLE webhooks IN SHARE UPDATE EXCLUSIVE MODE');
  const [{ count }] = await manager.query<{ count: number }[]>('SELECT count(*)::int FROM webhooks');
  if (count >= MOST_WEBHOOKS)
    throw new Refusal('conflict', `There are already ${MOST_WEBHOOKS} webhooks.`, 'Remove one first.');
}
