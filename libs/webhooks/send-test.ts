import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Delivery } from '#documents/webhook.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import { recordDelivery } from './deliveries.js';
import { testMessage } from './message.js';
import { Postings } from './postings.js';
import { lockWebhook, requireReceiver, resume } from './webhook-store.js';

export class SendTest extends Command<Delivery> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(SendTest)
export class SendTestHandler implements ICommandHandler<SendTest> {
  constructor(
    private readonly database: DataSource,
    private readonly transactions: Transactions,
    private readonly postings: Postings,
    private readonly clock: Clock,
  ) {}

  execute(command: SendTest): Promise<Delivery> {
    return this.transactions.unlessAnswered(command.caller, () => this.sendAndRecord(command));
  }

  private async sendAndRecord({ caller, id }: SendTest): Promise<Delivery> {
    const receiver = await requireReceiver(this.database.manager, id);
    const sentAt = this.clock.now();
    const message = testMessage(receiver, caller.actor, sentAt);
    const outcome = await this.postings.post(receiver, message);
    return this.transactions.run(caller, async (manager) => {
      await lockWebhook(manager, id);
      if (outcome.error === null) await resume(manager, id);
      return recordDelivery(manager, { webhook: id, message, attempt: 1, sentAt, outcome });
    });
  }
}
