import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Webhook, WebhookWithSecret } from '#documents/webhook.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { newWebhookSecret } from './message.js';
import { Vault } from './vault.js';
import { lockWebhook } from './webhook-store.js';

const OLD_SECRET_HOURS = 24;

export class RotateSecret extends Command<WebhookWithSecret> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

/** The old secret signs beside the new one for a while, so that the receiver can change over without a gap. */
@CommandHandler(RotateSecret)
export class RotateSecretHandler implements ICommandHandler<RotateSecret> {
  constructor(
    private readonly transactions: Transactions,
    private readonly vault: Vault,
  ) {}

  async execute({ caller, id }: RotateSecret): Promise<WebhookWithSecret> {
    const stored = await this.transactions.run(caller, async (manager) => {
      const webhook = await lockWebhook(manager, id);
      const secret = this.vault.seal(newWebhookSecret());
      await manager.query(
        `UPDATE webhooks SET old_secret = secret, old_secret_until = now() + make_interval(hours => $3), secret = $2
         WHERE id = $1`,
        [id, secret, OLD_SECRET_HOURS],
      );
      return { ...webhook, secret };
    });
    return this.vault.reveal(stored);
  }
}

export class RemoveWebhook extends Command<Webhook> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RemoveWebhook)
export class RemoveWebhookHandler implements ICommandHandler<RemoveWebhook> {
  constructor(
    private readonly transactions: Transactions,
    private readonly vault: Vault,
  ) {}

  async execute({ caller, id }: RemoveWebhook): Promise<Webhook> {
    const stored = await this.transactions.run(caller, async (manager) => {
      const webhook = await lockWebhook(manager, id);
      await manager.query('DELETE FROM webhooks WHERE id = $1', [id]);
      return webhook;
    });
    return this.vault.reveal(stored);
  }
}
