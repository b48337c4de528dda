import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireHead } from '#dispatch/log/fleet-log.js';
import { InputError } from '#documents/input-error.js';
import type { Replay, Webhook } from '#documents/webhook.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { Vault } from './vault.js';
import { lockWebhook, requireWebhook, resume } from './webhook-store.js';

export class ReplayEvents extends Command<Webhook> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly replay: Replay,
  ) {
    super();
  }
}

@CommandHandler(ReplayEvents)
export class ReplayEventsHandler implements ICommandHandler<ReplayEvents> {
  constructor(
    private readonly transactions: Transactions,
    private readonly vault: Vault,
  ) {}

  async execute({ caller, id, replay: { fleet, from } }: ReplayEvents): Promise<Webhook> {
    const stored = await this.transactions.run(caller, async (manager) => {
      const { fleets } = await lockWebhook(manager, id);
      if (fleets && !fleets.includes(fleet)) {
        const message = "Not one of this webhook's fleets.";
        throw new InputError({
          field: 'fleet',
          value: fleet,
          message,
          remedy: `Use ${fleets.join(' or ')}.`,
        });
      }
      const { position: last } = await requireHead(manager, fleet);
      if (from > last + 1) {
        const message = `The fleet's log ends at ${last}.`;
        throw new InputError({ field: 'from', value: from, message, remedy: `Give at most ${last + 1}.` });
      }
      // A lease stays, so that a request under way ends before the replay begins.
      await manager.query(
        `INSERT INTO webhook_cursors (webhook, fleet, position) VALUES ($1, $2, $3)
         ON CONFLICT (webhook, fleet) DO UPDATE SET position = $3, failures = 0, error = NULL`,
        [id, fleet, from - 1],
      );
      await resume(manager, id);
      return requireWebhook(manager, id);
    });
    return this.vault.reveal(stored);
  }
}
